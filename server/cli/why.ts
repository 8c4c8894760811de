import { explanationText } from '../../shared/explain/explanation-text.ts';
import { explain } from '../../shared/explain/explanation.ts';
import { finish } from '../../shared/files/tracker.ts';
import { bareRequest } from '../../shared/link/edge.ts';
import { answerOf, askingFile } from '../answer.ts';
import { Batch } from '../batch.ts';
import { COMMON_OPTIONS, oneOf, parseArguments, settingsFromFlags, UsageError } from './arguments.ts';
import { paint, printable, printableJson } from './terminal.ts';

const OPTIONS = { ...COMMON_OPTIONS, from: { type: 'string' }, require: { type: 'boolean' } } as const;

export function why(words: string[]): number {
  const { values, positionals } = parseArguments(words, OPTIONS);
  const format = oneOf('--format', values.format, ['text', 'json']);
  const [specifier, ...others] = positionals;
  if (specifier === undefined || others.length > 0)
    throw new UsageError('why takes one specifier, as in: willitload why chalk --from app.js');
  const batch = new Batch(process.cwd(), settingsFromFlags(values), '--node');
  const subject = askingFile(batch, values.from);
  for (const { message } of subject.project.notices) process.stderr.write(`willitload: ${printable(message)}\n`);

  const explanation = finish(explain(subject, bareRequest(specifier, values.require ? 'require' : 'import')));
  const { edge, steps, problems, outcomes } = explanation;
  if (format === 'json')
    process.stdout.write(`${printableJson({ ...answerOf(batch, edge, steps, problems), outcomes })}\n`);
  else {
    const lines = explanationText(batch.workspace.files, batch.cwd, explanation).map(printable);
    process.stdout.write(`${lines.map((line) => (/^\S/.test(line) ? paint('bold', line) : line)).join('\n')}\n`);
  }
  return problems.length > 0 ? 1 : 0;
}
