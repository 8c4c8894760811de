#!/usr/bin/env node
import { createConnection } from 'vscode-languageserver/node';

createConnection().listen();
