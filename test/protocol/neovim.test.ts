import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { INDICES, PRINTED, Project, UNCHAIN } from '../support/project.js';
import { findTool } from '../support/tools.js';

const nvim = findTool('nvim');

const SCRIPT = `
local id = vim.lsp.start_client({ name = 'unchain', cmd = { vim.env.NODE, vim.env.UNCHAIN, 'lsp', '--stdio' } })
vim.lsp.buf_attach_client(0, id)
assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == 1 end), 'no diagnostic')
vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.api.nvim_win_set_cursor(0, { 1, 15 })
vim.lsp.buf.code_action()
assert(vim.wait(60000, function() return vim.fn.filereadable('unchain.esm.js') == 1 end), 'no helper')
vim.cmd('write')
`;

test.skipIf(!nvim)('a quick fix in Neovim leaves code that runs', () => {
  const project = new Project({ 'a.js': INDICES, 'fix.lua': SCRIPT });
  const env = { ...process.env, NODE: process.execPath, UNCHAIN };
  const { stderr } = spawnSync(nvim!, ['--headless', '--clean', '-n', 'a.js', '+luafile fix.lua', '+quitall!'], {
    cwd: project.root,
    env,
    encoding: 'utf8',
  });
  expect(project.read('a.js'), stderr).toContain('indicesWhere(');
  expect(project.run('a.js')).toBe(PRINTED.indices);
});
