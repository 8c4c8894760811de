export const HOOKS = {
  condition:
    "export const resolve = (specifier, context, next) => next(specifier, { ...context, conditions: [...context.conditions, 'source'] });",
  map: `let map;
    export const initialize = (data) => void (map = data);
    export const resolve = (specifier, context, next) => next(map[specifier] ?? specifier, context);`,
  yaml: `export const load = (url, context, next) =>
    url.endsWith('.yaml') ? { format: 'module', source: 'export default {}', shortCircuit: true } : next(url, context);`,
};

/** A preload, register.mjs, that registers the named hooks in order, and the hooks' files. */
export function registering(names, data?) {
  const calls = names.map((name) => `register('./${name}.mjs', import.meta.url, { data: ${JSON.stringify(data)} });`);
  return {
    'register.mjs': ["import { register } from 'node:module';", ...calls].join('\n'),
    ...Object.fromEntries(names.map((name) => [`${name}.mjs`, HOOKS[name]])),
  };
}
