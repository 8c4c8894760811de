import { FORMAT_NAMES, newestOfEachMajor, RUNNER_NAMES, showReason, versionOf } from '../../shared/index.ts';
import type { Session } from './session.ts';

export function registerStatus(session: Session): void {
  session.connection.onRequest('willitload/status', async ({ uri }) => {
    const checked = (await session.script(uri))?.check.checked;
    if (!checked) return null;
    const { module, runner, config } = checked;
    return {
      format: FORMAT_NAMES[module.format],
      formatReason: showReason(checked, module.reason),
      runner: RUNNER_NAMES[runner.kind],
      runnerReason: runner.reason,
      version: config.target.label,
      versionSource: config.target.source,
      versions: newestOfEachMajor().map(versionOf),
    };
  });

  session.connection.onRequest('willitload/statistics', () => ({
    checks: session.checks.count,
    resolutions: session.workspace.resolutionCount,
    remembered: session.workspace.files.tracker.size,
    isIdle: session.checks.isIdle,
  }));
}
