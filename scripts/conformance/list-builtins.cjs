// Runs on the Node binary under study, and prints each builtin that it offers with the names that it exports.
const { builtinModules } = require('node:module');

async function list() {
  const ids = new Set(
    [...builtinModules, ...Object.keys(process.binding('natives'))].map((id) => id.replace(/^node:/, '')),
  );
  const found = {};
  for (const id of [...ids].filter((id) => !id.startsWith('internal/')).sort()) {
    const namespace = await import(`node:${id}`).catch(() => undefined);
    if (namespace) found[builtinModules.includes(id) ? id : `node:${id}`] = Object.keys(namespace);
  }
  return found;
}

list().then((builtins) => {
  const flags = [...process.allowedNodeEnvironmentFlags];
  const json = JSON.stringify({ builtins, flags, codename: process.release.lts });
  process.stdout.write(json, () => process.exit(0));
});
