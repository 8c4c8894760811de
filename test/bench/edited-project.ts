// The project in which the language servers are timed.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installed, PACKAGES } from './peers.ts';

/** The first line is the one that is edited, between a file that exists and one that does not. */
function sourceImporting(packages) {
  const lines = [
    "import { here } from './gone.mjs';",
    ...packages.map((name, i) => `import * as p${i} from '${name}';`),
  ];
  for (let i = 0; lines.length < 440; i++) {
    lines.push(
      `export function use${i}(input) {`,
      `  const names = Object.keys(p${i % packages.length});`,
      '  if (input.length > names.length) {',
      '    return names.map((name) => `${name}: ${here}`);',
      '  }',
      '  return [];',
      '}',
    );
  }
  return lines.slice(0, 440).join('\n');
}

/** A file that imports each package of one of the sets in packages.json. */
export function projectOf(set) {
  const folder = installed(set);
  const text = sourceImporting(Object.keys(PACKAGES[set]));
  const compilerOptions = { checkJs: true, strict: false, module: 'nodenext', noEmit: true };
  const files = {
    'main.mjs': text,
    'here.mjs': 'export const here = 1;',
    // TypeScript would else download types in the middle of a run.
    'jsconfig.json': JSON.stringify({ compilerOptions, files: ['main.mjs'], typeAcquisition: { enable: false } }),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return { folder, text, uri: pathToFileURL(join(folder, 'main.mjs')).href };
}
