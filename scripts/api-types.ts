import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

/** Writes the API's declarations as one file, so that nothing of the inside is published with them. */
export function writeApiTypes(): void {
  const declarations = ['server/api-types.ts', 'server/api.ts'].map((fileName) => {
    const { outputText } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
    return outputText.replace(/^(?:import|export) .* from '\.\/api-types\.ts';\n/gm, '');
  });
  writeFileSync('dist/api.d.cts', declarations.join(''));
}
