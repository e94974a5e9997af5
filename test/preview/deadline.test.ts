import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Deadline, OutOfTime } from '../../server/preview/deadline.js';
import { UNCHAIN } from '../support/project.js';

test('work that never yields is stopped, and other errors pass through', () => {
  const endless = () => {
    for (;;);
  };
  expect(() => new Deadline(0.05).within(endless)).toThrow(OutOfTime);
  expect(() => new Deadline().within(() => JSON.parse('{'))).toThrow(SyntaxError);
});

test.each([
  ['0.001', 1, /was stopped after 0.001 s/],
  ['soon', 2, /UNCHAIN_PLANNING_SECONDS must be a number/],
])('with a limit of %s, the command exits with %i', (seconds, code, message) => {
  const args = [UNCHAIN, 'preview', '--expr', `[${'[1].map(String), '.repeat(1000)}]`];
  const env = { ...process.env, UNCHAIN_PLANNING_SECONDS: seconds };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  expect(stdout + stderr).toMatch(message);
  expect(status).toBe(code);
});
