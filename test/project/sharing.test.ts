/** One checker serves all the files of a project, within a bound on its work. */
import { expect, test } from 'vitest';
import { analyserFor } from '../../server/languages/index.js';
import { diskFiles } from '../../server/workspace/disk.js';
import { Project } from '../support/project.js';

const chainOver = (list: string) => `${list}.map((x, i) => (x ? i : -1)).filter((i) => i !== -1);\n`;
const USER = `import { rows } from './rows';\nexport const at = ${chainOver('rows')}`;

/** Analyses files of one project in turn, and gives the reason for each fix that is not safe. */
async function reasonsIn(project: Project) {
  const [analyser, files] = [await analyserFor('.ts'), diskFiles()];
  return (name: string) =>
    analyser
      .analyse({ path: project.path(name), extension: '.ts', text: project.read(name) }, files, 'full')
      .findings.map(({ fix }) => (fix?.safety.safe === false ? fix.safety.reason : 'safe'));
}

test('a file that has changed since another was analysed is read again', async () => {
  const project = new Project({ 'a.ts': USER, 'b.ts': USER, 'rows.ts': 'export declare const rows: number[];' });
  const reasons = await reasonsIn(project);
  expect(reasons('a.ts')).toEqual(['safe']);
  project.write('rows.ts', 'export declare const rows: any;');
  expect(reasons('b.ts')).toEqual(['`rows` may not be an array']);
});

test('a type that takes too much work makes its fix unsafe, and no other', async () => {
  const digits = Array.from({ length: 9 }, (_, n) => `'${n}'`).join(' | ');
  const steps = Array.from({ length: 60 }, (_, n) => `Keys<'${n}:'>['length']`).join(' | ');
  const project = new Project({
    'rows.ts': `type D = ${digits};
type Keys<P extends string> = \`\${P}\${D}\${D}\${D}\${D}\${D}\`;
export declare const rows: ${steps} extends number ? number[] : never;
export declare const plain: number[];`,
    'a.ts': USER,
    'b.ts': `import { plain } from './rows';\nexport const at = ${chainOver('plain')}`,
  });
  const reasons = await reasonsIn(project);
  expect(reasons('a.ts')).toEqual([expect.stringContaining('too much work')]);
  expect(reasons('b.ts')).toEqual(['safe']);
});
