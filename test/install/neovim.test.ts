import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { BIN, tempProject } from '../support/disk.ts';
import { DUAL } from '../support/dual-package.ts';

const REPORT = `
  vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end)
  local parameters = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 10 } }
  local _, hover = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', parameters, 20000))
  io.stdout:write(vim.json.encode({ vim.diagnostic.get(0)[1].code, hover.result.contents.value }))
`;
const skip = spawnSync('nvim', ['--version']).status !== 0 && 'Neovim is not installed';

test('Neovim shows a diagnostic and a hover, by the snippet in the docs', { skip }, () => {
  const [, snippet] = /```lua\n([^]*?)```/.exec(readFileSync('docs/other-editors.md', 'utf8'));
  const cwd = tempProject({
    ...DUAL,
    'init.lua': snippet,
    'report.lua': REPORT,
    'main.cjs': "require('dual');\nrequire('./nope');",
  });
  symlinkSync(BIN, join(cwd, 'willitload'));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
  const words = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    'main.cjs',
    '-c',
    'luafile report.lua',
    '-c',
    'qa!',
  ];
  const { stdout, stderr } = spawnSync('nvim', words, { cwd, env, encoding: 'utf8', timeout: 60_000 });
  assert.match(stdout, /^\["MODULE_NOT_FOUND","Loaded as \*\*CommonJS\*\* via `require` condition/, stderr);
});
