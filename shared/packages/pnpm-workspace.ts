// pnpm's file of members and settings: https://pnpm.io/pnpm-workspace_yaml
import type { Files } from '../files/files.ts';
import type { JsonObject } from '../files/json.ts';
import { yamlKeysAt } from '../files/yaml.ts';

/** The keys of the pnpm-workspace.yaml in a folder. */
export function pnpmWorkspaceIn(files: Files, folder: string): JsonObject {
  const name = 'pnpm-workspace.yaml';
  return files.holds(folder, name) ? yamlKeysAt(files, files.child(folder, name)) : {};
}
