// The features that answer requests. The first squiggle needs none of them, so they are imported with the first request.
import { registerAppliedFix } from './applied-fix.ts';
import { registerCodeActions } from './code-actions.ts';
import { registerCompletion } from './completion.ts';
import { registerConvert } from './convert.ts';
import { registerDefinition } from './definition.ts';
import { registerExplain } from './explain.ts';
import { registerGraph } from './graph.ts';
import { registerHover } from './hover.ts';
import { registerInlayHints } from './inlay-hints.ts';
import { registerShippedCheck } from './shipped-check.ts';
import { registerWorkspaceCheck } from './workspace-check.ts';

export const FEATURES = [
  registerHover,
  registerDefinition,
  registerCodeActions,
  registerAppliedFix,
  registerCompletion,
  registerInlayHints,
  registerExplain,
  registerGraph,
  registerWorkspaceCheck,
  registerShippedCheck,
  registerConvert,
];
