import { createConnection } from 'vscode-languageserver/node';

const connection = createConnection();
connection.onInitialize(() => ({ capabilities: {} }));
connection.onRequest('textDocument/diagnostic', () => ({ kind: 'full', items: [] }));
connection.listen();
