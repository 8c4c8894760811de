// The core as its front ends see it. server/ imports nothing else from shared/, but for convert/index.ts.

export { CODES, isKnownCode } from './base/codes.ts';
export type { DiskEntry, Host, ReadError } from './base/host.ts';
export { LIMITS } from './base/limits.ts';
export { canonicalPath, isInNodeModules, isInside, relativePath } from './base/paths.ts';
export { counted, listOf } from './base/quoting.ts';
export type { Place, Range } from './base/ranges.ts';
export { plainText, spansOf, type Line, type Span } from './base/rich-text.ts';
export { Cell, finish, type Work } from './base/tracker.ts';

export { decode, type Text } from './files/decode.ts';
export { pathsMatching } from './files/glob.ts';
export { isObject } from './files/json.ts';
export { spelledAsOnDisk } from './files/letter-case.ts';
export { linesOf } from './files/lines.ts';
export { isComponentOrScript } from './files/extensions.ts';
export { repositoryAbove } from './files/repository.ts';
export { sourceFilesUnder } from './files/source-files.ts';
export { textOf } from './files/text.ts';

export { majorOf, newestOfEachMajor, versionOf, type Release } from './node/releases.ts';
export type { Mode } from './node/runtime.ts';
export { parseVersion } from './node/version.ts';

export type { Request } from './scan/facts.ts';
export { prepareOutline, preparePlainSources, STANDARD_INPUT } from './scan/sources.ts';

export { baselineAt, baselineNotice, printBaseline } from './packages/baseline.ts';
export type { BaselineSetting, Overrides } from './packages/folder-config.ts';
export { manifestIn } from './packages/manifest.ts';
export { packageOf } from './packages/owners.ts';
export { ownerOf } from './packages/owners.ts';
export { readSettings, type Settings } from './packages/settings.ts';

export { publishedIn } from './shipped/published.ts';

export { awaitsDetection, isCommonJs, type Format } from './resolve/format.ts';
export { isRelative } from './resolve/search.ts';

export { bareRequest, isLive, loadsTarget, resolveRequest, type Edge } from './link/edge.ts';
export { requestResultOf } from './link/request-result.ts';

export type { HookAnswer, HookBatch, HookQuestion, HookRun } from './hooks/answers.ts';

export { warmUpFolder, warmUpLexer, warmUpScan } from './workspace/warm-up.ts';
export { Workspace } from './workspace/workspace.ts';

export { causeOf, ownLengthOf, type AnyProblem, type FileProblem } from './problems/cause.ts';
export { messageOf } from './problems/messages.ts';
export type { Problem, Severity } from './problems/problem.ts';
export { FORMAT_NAMES, showReason } from './problems/wording.ts';

export { filesAffectedBy } from './checks/affected.ts';
export { edgeFor, hookNotices, underHooks } from './checks/by-hooks.ts';
export { checkedFileOf, type CheckedFile } from './checks/checked-file.ts';
export { failureProblems } from './checks/failing-requests.ts';
export { FileCheck } from './checks/file-check.ts';
export { baselineEntriesOf, BaselineMatch, withoutRecorded } from './checks/folding/baseline-match.ts';
export { brokenManifestsBehind } from './checks/folding/broken-manifests.ts';
export { fold, repeatKeyOf, type Folded } from './checks/folding/fold.ts';
export { impactsOf } from './checks/folding/impact.ts';
export { checkManifest, manifestContextOf } from './checks/manifest/check.ts';
export type { ManifestContext } from './checks/manifest/targets.ts';
export { checkShipped } from './checks/shipped/check.ts';
export { isShownInFolder, manifestsUnder } from './checks/manifest/in-folder.ts';

export { applyEdits, changeIn, type Edit, type Fix } from './edits/edit.ts';
export { EditableSource } from './edits/editable-source.ts';
export { problemsOf } from './edits/trial.ts';

export { fixAll, MOST_PASSES, safeEdits } from './fixes/fix-all.ts';
export { fixesFor, needsModule, typelessCommonJsFixes } from './fixes/fixes.ts';
export { runnerSettingFixes } from './fixes/runner-setting.ts';

export { declarationOf } from './explain/declaration.ts';
export { explanationText, MARKS, showPlace } from './explain/explanation-text.ts';
export { explain, type Explanation } from './explain/explanation.ts';
export { hoverLines, hoverLinesBeforeDetection, RUNNER_NAMES } from './explain/hover-lines.ts';
export { describeKeyAt, targetAt } from './explain/manifest-hover.ts';
export { describeSteps, type DescribedStep } from './explain/steps.ts';

export { completionsAt, type Completion } from './complete/complete.ts';

export { loadGraphOf } from './graph/build.ts';
export type { LoadGraph } from './graph/load-graph.ts';
export { mermaidOf } from './graph/mermaid.ts';
export { programsIn } from './graph/programs.ts';
