// Edits in the files of a real repository, beside TypeScript 7's and an empty server's.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { span, timeEditsOfNewServer } from './editing.ts';
import { compare, median } from './measure.ts';
import { emptyServer, OURS, TYPESCRIPT, typeScriptServer } from './servers.ts';

const REAL_FILES = 15;
/** A line before which a statement may stand. */
const INNER_STATEMENT = /^\s+(?:const|let) \w+ = /;
/** One character for each edit but the first, which opens the line. Most leave a syntax error. */
const TYPED_LINE = 'const total = sum(items.size, "b") + 1;';

/** Files spread evenly over those that git tracks, each with the middle one of its inner statements. */
function realFilesIn(folder) {
  const names = execFileSync('git', ['ls-files', '-z', '*.js', '*.[cm]js', '*.ts'], { cwd: folder, encoding: 'utf8' });
  const files = [];
  for (const name of names.split('\0').filter(Boolean)) {
    // Git also lists the files that were deleted since the last commit.
    if (!existsSync(join(folder, name))) continue;
    const text = readFileSync(join(folder, name), 'utf8');
    const lines = text.split('\n').flatMap((line, index) => (INNER_STATEMENT.test(line) ? [index] : []));
    if (lines.length >= 10)
      files.push({ folder, text, uri: pathToFileURL(join(folder, name)).href, line: median(lines) });
  }
  const step = Math.ceil(files.length / REAL_FILES);
  return files.filter((_, index) => index % step === 0);
}

/** Adds and removes a whole statement. */
function statementAt(line) {
  return (i) => {
    if (i % 2 === 0) return { change: { range: span(line, 0, line, 0), text: `void ${i};\n` } };
    return { change: { range: span(line, 0, line + 1, 0), text: '' } };
  };
}

function keystrokeAt(line) {
  return (i) => ({ change: { range: span(line, i, line, i), text: i === 0 ? '\t\n' : TYPED_LINE[i - 1] } });
}

/** The servers differ in what they flag in real files, so their answers are not asserted. */
export async function benchEditingIn(folder) {
  const files = realFilesIn(folder);
  const servers = { ours: OURS, typeScript: typeScriptServer(), empty: emptyServer() };
  for (const [work, editAt] of [
    ['Edit', statementAt],
    ['Keystroke', keystrokeAt],
  ] as const) {
    const times = { ours: [], typeScript: [], empty: [] };
    for (const file of files) {
      for (const [name, command] of Object.entries(servers))
        times[name].push(median(await timeEditsOfNewServer(command, file, editAt(file.line))));
      console.error(`${file.uri}: ${times.ours.at(-1).toFixed(1)} ms, beside ${times.typeScript.at(-1).toFixed(1)} ms`);
    }
    const title = `${work} in ${files.length} files of ${basename(folder)}`;
    compare(title, 'ms', median(times.ours), TYPESCRIPT, median(times.typeScript), 1 / 30);
    compare(title, 'ms', median(times.ours), 'An empty server', median(times.empty));
  }
}
