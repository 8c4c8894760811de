// Runs on a real Node, copied into the corpus folder. Usage: load.cjs import|require OUTPUT SPECIFIER...
const { writeFileSync } = require('node:fs');

const [mode, output, ...specifiers] = process.argv.splice(2);

async function load(specifier) {
  if (mode === 'require') {
    require(specifier);
    return {};
  }
  const namespace = await import(specifier);
  return { names: Object.keys(namespace), properties: Object.keys(Object(namespace.default)) };
}

async function main() {
  const loads = {};
  for (const specifier of specifiers) {
    loads[specifier] = await load(specifier).catch((error) => ({
      failure: `${error?.stack}\n${error?.code ? `code: '${error.code}'` : ''}`,
    }));
  }
  writeFileSync(output, JSON.stringify(loads));
  process.exit(0);
}

// What a package does after it has loaded is not the question.
process.on('uncaughtException', () => {});
main();
