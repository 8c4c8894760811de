import type { Subject } from '../check/subject.ts';
import type { Edge } from '../link/edge.ts';
import type { Line } from './rich-text.ts';

/** What the hover adds where something other than plain Node loads the file. */
export function runnerNotes(_subject: Subject, _edge: Edge): Line[] {
  return [];
}
