import { expect, test } from 'vitest';
import { at, startEditor } from '../support/lsp-client.js';
import { Project } from '../support/project.js';

const NAME = 'src/main/scala/Seats.scala';
const SOURCE = `object Seats:
  val free = "🎉" -> List(0, 1).zipWithIndex.filter(_._1 == 0).map(_._2)
  val named = Map(1 -> "a").map((row, name) => (row + 1, name))
`;

test('a quick fix rewrites the code, and its command writes the helper', async () => {
  const project = new Project({ [NAME]: SOURCE });
  const editor = await startEditor(project);
  const uri = await editor.open(NAME, SOURCE, 'scala');
  expect(await editor.diagnostics(uri, 2)).toMatchObject([
    { code: 'indices-where', range: { start: { line: 1, character: 21 }, end: { line: 1, character: 72 } } },
    { code: 'map-keys' },
  ]);
  const [action] = await editor.actions(uri, at(1, 30));
  expect(action).toMatchObject({ title: 'Rewrite to indicesWhere', isPreferred: true });
  await editor.apply(action);
  expect(editor.text(uri)).toMatch(/^import unchain\.syntax\.\*\n[^]*-> List\(0, 1\)\.indicesWhere\(_ == 0\)\n/);
  expect(project.read('src/main/scala/unchain/syntax.scala')).toContain('def indicesWhere');

  await editor.apply((await editor.actions(uri, at(0, 0), ['source.fixAll']))[0]);
  expect(editor.text(uri).match(/import|mapKeys\(row => row \+ 1\)/g)).toHaveLength(2);
  await editor.diagnostics(uri, 0);
});

test('half-typed code keeps the findings outside the edit, and offers no fix until it parses', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open(NAME, SOURCE, 'scala');
  await editor.diagnostics(uri, 2);

  const halfTyped = SOURCE.replace('\n', '\n  def next(\n');
  await editor.change(uri, halfTyped);
  expect((await editor.diagnostics(uri, 2)).map(({ range }) => range.start)).toEqual([
    { line: 2, character: 21 },
    { line: 3, character: 14 },
  ]);
  expect(await editor.actions(uri, at(2, 30), ['quickfix', 'refactor', 'source.fixAll'])).toEqual([]);

  await editor.change(uri, halfTyped.replace('== 0', '== '));
  expect(await editor.diagnostics(uri, 1)).toMatchObject([{ code: 'map-keys' }]);

  await editor.change(uri, halfTyped.replace('next(', 'next() = 1'));
  await editor.diagnostics(uri, 2);
  expect((await editor.actions(uri, at(2, 30)))[0].title).toMatch(/^Rewrite to/);
});

test('a document that is not a file gets the method inline', async () => {
  const editor = await startEditor(new Project());
  const uri = await editor.open('untitled:1', 'println(Map(1 -> 2).map { case (k, v) => (-k, v) })\n', 'scala');
  const [action] = await editor.actions(uri, at(0, 10));
  expect(action.command).toBeUndefined();
  await editor.apply(action);
  expect(editor.text(uri)).toMatch(/implicit class UnchainImmutableMapMapKeys[^]*\.mapKeys\(k => -k\)\)\n$/);
});
