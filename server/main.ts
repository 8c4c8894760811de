const words = process.argv.slice(2);
const transport = words.includes('--stdio') ? 'stdio' : words.includes('--node-ipc') ? 'ipc' : undefined;

if (transport) void import('./lsp/server.ts').then(({ serve }) => serve(transport));
else void import('./cli/run.ts').then(({ runCommandLine }) => runCommandLine(words));
