// Takes the README's picture in real VS Code. It fails rather than take one without our hover and squiggles.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './checkout.ts';
import { copyDemo } from './editor/demo-project.ts';
import { Workbench } from './editor/workbench.ts';
import { packageVsix } from './vsix.ts';

const file = 'hover.cjs';
const hovered = "require('dual')";
const expectedHover = 'Loaded as CommonJS';
const expectedProblem = 'ERR_PACKAGE_PATH_NOT_EXPORTED';

const folder = copyDemo();
const workbench = await Workbench.open({
  folder,
  vsix: await packageVsix(),
  viewport: { width: 1200, height: 720 },
  scale: 1.5,
  settings: {
    'workbench.colorTheme': 'Dark Modern',
    'workbench.editor.enablePreview': false,
    'workbench.statusBar.visible': false,
    'breadcrumbs.enabled': false,
    'editor.minimap.enabled': false,
    'editor.lightbulb.enabled': 'off',
    'editor.occurrencesHighlight': 'off',
    // Below the line, so that the squiggles above it stay in sight.
    'editor.hover.above': false,
    'problems.autoReveal': false,
  },
});

await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
await workbench.runCommand('View: Toggle Problems');
await workbench.openFile('squiggles.mjs');
await workbench.page.locator('.markers-panel', { hasText: expectedProblem }).waitFor();
await workbench.openFile(file);
await workbench.page.locator('.editor-instance .squiggly-error').first().waitFor();

const lines = readFileSync(join(folder, file), 'utf8').split('\n');
const line = lines.findIndex((text) => text.includes(hovered));
await workbench.goTo(line + 1, (lines[line] ?? '').indexOf(hovered) + "require('d".length + 1);
await workbench.showHover(expectedHover);

mkdirSync(join(checkout, 'docs'), { recursive: true });
await workbench.screenshot(join(checkout, 'docs/screenshot.png'));
await workbench.close();
console.log('Wrote docs/screenshot.png');
