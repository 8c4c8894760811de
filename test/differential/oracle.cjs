// Runs on a real Node: loads each [folder, specifier] of standard input, and prints what came of it.
const { readFileSync, realpathSync, statSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');

const formats = (globalThis.formats = new Map());

async function viaImport(folder, specifier, answer) {
  const [load, resolve] = (await import(pathToFileURL(join(folder, 'ask.mjs')))).default;
  try {
    answer.url = resolve(specifier);
  } catch {
    // The import below meets the same failure.
  }
  await load(specifier);
  return answer.url.startsWith('node:') ? 'builtin' : formats.get(realpathSync(fileURLToPath(answer.url)));
}

function viaRequire(folder, specifier, answer) {
  // Node would answer a self-reference from another folder's cached one.
  Module._pathCache = Object.create(null);
  const load = Module.createRequire(join(folder, 'ask.cjs'));
  try {
    const found = load.resolve(specifier);
    answer.url = Module.isBuiltin(found) ? found.replace(/^(node:)?/, 'node:') : pathToFileURL(found).href;
  } catch {
    // The require below meets the same failure.
  }
  load(specifier);
  if (answer.url.startsWith('node:')) return 'builtin';
  return formats.get(realpathSync(fileURLToPath(answer.url))) ?? (answer.url.endsWith('.json') ? 'json' : undefined);
}

async function main() {
  const answers = [];
  const questions = JSON.parse(readFileSync(0, 'utf8'));
  // Node's realpath stops following links while the last thing that it has looked at is a pipe.
  statSync(__filename);
  for (const [folder, specifier] of questions) {
    const answer = {};
    try {
      answer.format = await (process.argv[2] === 'import' ? viaImport : viaRequire)(folder, specifier, answer);
    } catch (error) {
      answer.failure = `${error.stack}\n${error.code ? `code: '${error.code}'` : ''}`;
    }
    answers.push(answer);
  }
  process.stdout.write(JSON.stringify(answers), () => process.exit(0));
}

// Some releases report a failed CommonJS import a second time.
process.on('unhandledRejection', () => {});
main();
