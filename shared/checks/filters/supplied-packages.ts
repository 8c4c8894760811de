// A missing package is red only where nobody else can supply it.
import { isInNodeModules, relativePath } from '../../base/paths.ts';
import { deployedCommandsAt, deploymentFilesOf } from '../../commands/deployment.ts';
import { packagesInstalledBy } from '../../commands/package-managers.ts';
import { allCommandsOf } from '../../commands/scripts.ts';
import { inventoryOf } from '../../entries/inventory.ts';
import { outlineOf } from '../../entries/outline.ts';
import { firmSignOf } from '../../entries/signs.ts';
import {
  homeOf,
  homesAbove,
  isInProject,
  isOwnPackage,
  otherEcosystemOf,
  signsIn,
} from '../../entries/surroundings.ts';
import { memoized, memoizedUntilDifferent } from '../../files/files.ts';
import { isObject } from '../../files/json.ts';
import { textOf } from '../../files/text.ts';
import { isLikelyTypo } from '../../loaders/typos.ts';
import { awaitsUnlockedInstall } from '../../loaders/uninstalled.ts';
import { declaredIn } from '../../packages/dependencies.ts';
import { showsUse } from '../../packages/layout.ts';
import { manifestsAbove } from '../../packages/owners.ts';
import type { Problem, Severity } from '../../problems/problem.ts';
import type { Filter } from '../check.ts';
import type { CheckedFile } from '../checked-file.ts';
import { isLambda, lambdaMaySupply } from '../deployed/lambda.ts';

interface Supplier {
  severity: Severity;
  /** A sentence that is added to the message. */
  why: string;
}

const EXPORTS_HANDLER = /\bexports\.\w*handler\b|\bexport +(?:const|(?:async +)?function) +\w*handler\b/i;

/** The packages that the scripts, workflows and Dockerfiles of a home install by name. */
const installedByCommandsIn = memoized((files, home): Set<string> => {
  const commands = [
    ...allCommandsOf(files, home),
    ...deploymentFilesOf(files, home).flatMap((path) => deployedCommandsAt(files, path)),
  ];
  const names = commands.flatMap(({ program, words }) => packagesInstalledBy(program, words));
  // A tool's command line, such as webpack-cli, brings the tool as its peer.
  return new Set([...names, ...names.map((name) => name.replace(/-cli$/, ''))]);
});

/** A host that package.json names as an engine, or whose types it declares, or Lambda with its SDK. */
function isFromHost({ loader: { files }, folder, path, runner }: CheckedFile, name: string): boolean {
  const handlers = runner.reaches.map(({ entry }) => entry).filter((entry) => isLambda(files, entry));
  if (handlers.length > 0) return handlers.some((entry) => lambdaMaySupply(files, entry, name));
  const isNamed = manifestsAbove(files, folder).some(
    (manifest) =>
      (isObject(manifest.data.engines) && Object.hasOwn(manifest.data.engines, name)) ||
      (/\.[cm]?js$/.test(path) && declaredIn(manifest).includes(`@types/${name}`)),
  );
  return isNamed || (name.startsWith('@aws-sdk/') && EXPORTS_HANDLER.test(textOf(files, path)));
}

/** The first host other than Node that one of a home's files is written for. */
const otherHostIn = memoizedUntilDifferent((files, home): string | undefined => {
  const signs = inventoryOf(files, home).scripts.map((script) => firmSignOf(files, files.paths.join(home, script)));
  return signs.find((sign) => sign?.loader === 'host')?.tool;
});

/**
 * A host whose files lie in the same project. Several have a `require` and an `fs` of their own, so those do not show Node.
 * A project that declares dependencies is taken to declare them all.
 */
function hostNearby({ loader: { files }, folder, path, runner }: CheckedFile, declared: string[]): string | undefined {
  const { loads } = outlineOf(files, path);
  const home = homeOf(files, folder);
  if (!runner.isPresumed || declared.length > 0 || home === undefined || !isInProject(files, folder)) return undefined;
  if (loads.some(({ specifier }) => specifier.startsWith('node:'))) return undefined;
  return otherHostIn(files, home);
}

/** A project without a package.json has no place to declare a package, so its absence proves little. */
function supplierWithoutManifest({ loader: { files }, folder, path, runner }: CheckedFile): Supplier | undefined {
  if (otherEcosystemOf(files, folder) !== undefined)
    return {
      severity: 'hint',
      why: "No package.json governs this file, so the project's own build or host may supply it.",
    };
  const isRepository = homesAbove(files, folder).some((home) => signsIn(files, home).isRepository);
  if (!isRepository || !runner.isPresumed || outlineOf(files, path).showsNode) return undefined;
  return { severity: 'hint', why: 'No package.json governs this file, so whatever runs it may supply it.' };
}

function supplierOf(checked: CheckedFile, name: string): Supplier | undefined {
  const { loader, folder, path, runner } = checked;
  const { files } = loader;
  const manifests = manifestsAbove(files, folder).filter((manifest) => isOwnPackage(files, manifest.folder));
  const declared = manifests.flatMap((manifest) => declaredIn(manifest));
  if (declared.includes(name) || isLikelyTypo(name, declared)) return undefined;
  if (isFromHost(checked, name)) return { severity: 'hint', why: 'The host that runs this code may supply it.' };
  if (homesAbove(files, folder).some((home) => installedByCommandsIn(files, home).has(name)))
    return { severity: 'hint', why: "One of the project's commands installs it by name." };
  const host = hostNearby(checked, declared);
  if (host !== undefined) return { severity: 'hint', why: `The project has files for ${host}, which may supply it.` };
  if (manifests.length === 0) return supplierWithoutManifest(checked);
  if (awaitsUnlockedInstall(files, folder))
    return {
      severity: runner.isTooling ? 'hint' : 'warning',
      why: 'Nothing is installed yet, and a declared package may bring it.',
    };
  const isSample = runner.isPresumed && showsUse(relativePath(files.paths, homeOf(files, folder) ?? folder, path));
  return isSample ? { severity: 'hint', why: 'Whoever tries this sample may install it.' } : undefined;
}

/** A file for both Node and another host loads that host's modules in a branch. */
function hostOfBranch({ loader: { files }, path }: CheckedFile, { request }: Problem): Supplier | undefined {
  const { claim } = outlineOf(files, path);
  if (claim?.loader !== 'host' || !request || request.certainty === 'certain') return undefined;
  return { severity: 'hint', why: `The file is also written for ${claim.tool}, which may supply it.` };
}

function lowered(checked: CheckedFile, problem: Problem): Problem {
  const { finding, severity } = problem;
  if (finding.cause !== 'packageMissing' || severity === 'hint') return problem;
  const { message, isDeep, related } = problem;
  if (isDeep && related.some(({ path }) => isInNodeModules(path))) return problem;
  const supplier = hostOfBranch(checked, problem) ?? supplierOf(checked, finding.name);
  return supplier ? { ...problem, severity: supplier.severity, message: `${message} ${supplier.why}` } : problem;
}

/** The `runners` setting and a file inside node_modules leave no such doubt. */
export const suppliedPackages: Filter = (problems, { checked }) => {
  if (checked.runner.isSet || isInNodeModules(checked.path)) return problems;
  return problems.map((problem) => lowered(checked, problem));
};
