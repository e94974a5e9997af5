import { readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'vitest';
import { Project } from '../support/project.js';

test('the built package has exact types, from ESM and from CommonJS', () => {
  const expectations = readFileSync('test/library/types.ts', 'utf8');
  const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2020'], types: [], noEmit: true };
  const project = new Project({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'a.mts': expectations,
    'b.cts': expectations,
    'node_modules/.keep': '',
  });
  symlinkSync(resolve('shared'), project.path('node_modules/unchain-core'), 'junction');
  project.compile();
});
