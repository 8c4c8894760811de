import type { Messages } from './resolve-messages.ts';

export type RunnerFinding = never;

export const RUNNER_CODES = {};

export const RUNNER_MESSAGES: Messages<RunnerFinding> = {};
