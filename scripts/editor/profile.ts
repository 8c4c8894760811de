import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../cleanup.ts';

export type Settings = Record<string, unknown>;

/** Where one run of VS Code keeps its state, apart from the user's own. */
export interface Profile {
  folder: string;
  extensionsFolder: string;
  /** The flags that make VS Code use this profile. */
  args: string[];
}

const defaultSettings: Settings = {
  // Nothing but the project on screen.
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  // VS Code in a browser saves as you type, unlike the desktop's, and that would hide bugs with unsaved files.
  'files.autoSave': 'off',
  // No network, so that every run sees the same.
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.enableExperiments': false,
};

export function createProfile(settings: Settings = {}): Profile {
  const folder = tempFolder();
  const extensionsFolder = join(folder, 'extensions');
  mkdirSync(extensionsFolder);
  mkdirSync(join(folder, 'User'));
  writeFileSync(join(folder, 'User/settings.json'), JSON.stringify({ ...defaultSettings, ...settings }, null, 2));
  return { folder, extensionsFolder, args: [`--user-data-dir=${folder}`, `--extensions-dir=${extensionsFolder}`] };
}
