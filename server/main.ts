#!/usr/bin/env node
const words = process.argv.slice(2);

if (words.includes('--stdio') || words.includes('--node-ipc'))
  void import('./lsp/server.ts').then(({ serve }) => serve());
else void import('./cli/run.ts').then(({ runCommandLine }) => runCommandLine(words));
