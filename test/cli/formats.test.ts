import { spawnSync } from 'node:child_process';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect, test, vi } from 'vitest';
import { Progress } from '../../server/cli/progress.js';
import { BUG, INDICES, Project, UNCHAIN } from '../support/project.js';

const FILES = { 'my café/a, b%.js': `/* 🎉 */ ${BUG}`, 'b.js': INDICES, 'broken.js': `${INDICES}function (` };

test('SARIF is valid, and says where each finding is and what was skipped', () => {
  const { stdout, status } = new Project(FILES).unchain('check', '--format', 'sarif');
  const log = JSON.parse(stdout);
  const isValid = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  expect([isValid(log), isValid.errors, status]).toEqual([true, null, 1]);
  expect(isValid({ ...log, runs: [{ ...log.runs[0], columnKind: 'bytes' }] })).toBe(false);

  const [{ results, invocations, tool }] = log.runs;
  expect(results).toMatchObject([
    { ruleId: 'indices-where', level: 'note', properties: { fix: { safe: true } } },
    { ruleId: 'lost-index-zero', level: 'warning' },
  ]);
  expect(tool.driver.rules[results[1].ruleIndex].id).toBe('lost-index-zero');
  expect(results[1].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'my%20caf%C3%A9/a%2C%20b%25.js' },
    region: { startLine: 1, startColumn: 22 },
  });
  expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^Skipped: syntax error/);
});

test("GitHub annotations keep the user's text from becoming a command", () => {
  const lines = new Project(FILES).unchain('check', '--format', 'github').stdout.trim().split('\n');
  expect(lines.map((line) => line.split('::')[1])).toEqual([
    'notice file=b.js,line=1,endLine=1,col=13,endColumn=76,title=Unchain%3A indices-where',
    'warning file=my café/a%2C b%25.js,line=1,endLine=1,col=22,endColumn=74,title=Unchain%3A lost-index-zero',
    'notice file=broken.js,title=Unchain',
  ]);
  expect(lines[0]).toMatch(/%0ASafe fix:%0AindicesWhere\(\[3, 4, 5\], \(x\) => x %25 2\)$/);
});

test.each([
  [{ CI: 'true' }, false],
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '0' }, false],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('with %j, that a pipe is coloured is %s', (env, coloured) => {
  const { root: cwd } = new Project({ 'a.js': INDICES });
  for (const args of [['check'], ['fix', '--dry-run']])
    expect(spawnSync(process.execPath, [UNCHAIN, ...args], { cwd, env }).stdout.includes('\x1b[')).toBe(coloured);
});

test('progress shows only on a terminal, and only once a run has taken a while', () => {
  vi.useFakeTimers().stubEnv('TERM', 'xterm');
  const printedOn = (isTTY: boolean) => {
    const printed: unknown[] = [];
    const progress = new Progress(9, { isTTY, write: (text) => printed.push(text) > 0 });
    progress.show(1);
    vi.advanceTimersByTime(2000);
    progress.show(2);
    progress.clear();
    return printed;
  };
  expect([printedOn(true), printedOn(false)]).toEqual([['2 of 9 files\r', '\x1b[K'], []]);
  vi.useRealTimers().unstubAllEnvs();
});

test('a run that is large enough for workers reports what a small one does', () => {
  const padding = `export const sum = (xs) => xs.reduce((a, b) => a + b, 0);\n${'// Padding.\n'.repeat(20_000)}`;
  const quiet = Object.fromEntries(Array.from({ length: 16 }, (_, n) => [`quiet/${n}.js`, padding]));
  const reportOn = (files: Record<string, string>) => new Project(files).unchain('check', '--format', 'json').stdout;
  const files = {
    ...FILES,
    'z.ts': 'export const f = (o: { xs: string[] }) => [...o.xs.keys()].filter((i) => o.xs[i]);',
  };
  const report = reportOn({ ...files, ...quiet });
  expect(JSON.parse(report).findings).toHaveLength(3);
  expect(report).toBe(reportOn(files));
});
