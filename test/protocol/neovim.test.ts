import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { INDICES, PRINTED, Project, UNCHAIN } from '../support/project.js';
import { findTool } from '../support/tools.js';

const nvim = findTool('nvim');

const [, SET_UP = ''] = /```lua\n([^]*?)```/.exec(readFileSync('docs/editors.md', 'utf8')) ?? [];

const SESSION = `
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == 1 end), 'no diagnostic')
vim.api.nvim_win_set_cursor(0, { 1, 24 })
vim.cmd('UnchainPreview')
assert(vim.wait(60000, function() return vim.fn.execute('messages'):find('Same value') end), 'no preview')
vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.lsp.buf.code_action()
assert(vim.wait(60000, function() return vim.fn.filereadable('unchain.esm.js') == 1 end), 'no helper')
vim.cmd('write')
`;

test.skipIf(!nvim)("with the manual's set-up, Neovim shows a preview, and a quick fix leaves code that runs", () => {
  const project = new Project({ 'a.js': INDICES, 'init.lua': SET_UP, 'session.lua': SESSION });
  const bin = new Project();
  symlinkSync(UNCHAIN, bin.path('unchain'));
  const args = ['--headless', '--clean', '-u', 'init.lua', '-n', 'a.js', '+luafile session.lua', '+quitall!'];
  const { stderr } = spawnSync(nvim!, args, {
    cwd: project.root,
    env: { ...process.env, PATH: [bin.root, process.env.PATH].join(delimiter) },
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/Result\s+'0,2'/);
  expect(project.read('a.js'), stderr).toContain('indicesWhere(');
  expect(project.run('a.js')).toBe(PRINTED.indices);
});
