import { readdirSync, readFileSync } from 'node:fs';

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const median = (values) => quantile(values, 0.5);

/** The peak resident memory of a process and its descendants, in MB. Linux only. */
export function peakMemory(pid) {
  const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '),
  );
  return children.filter(Boolean).reduce((sum, child) => sum + peakMemory(child), own);
}

const show = (value) => String(Number(value.toPrecision(3)));

/** One line of the result: ours beside a peer's, and the ratio beside the most that it should be. */
export function compare(work, unit, ours, peer, theirs, goal?) {
  const ratio = ours / theirs;
  const verdict = goal === undefined ? '' : `${show(goal)}, ${ratio <= goal ? 'met' : 'MISSED'}`;
  console.log(`| ${work} | ${show(ours)} ${unit} | ${peer}: ${show(theirs)} ${unit} | ${show(ratio)} | ${verdict} |`);
}
