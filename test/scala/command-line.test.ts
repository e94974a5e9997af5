import { expect, test } from 'vitest';
import { Project, UNCHAIN } from '../support/project.js';
import { compileAndRun, hasScala, MAJOR, PATIENT, runScript } from './scalac.js';

const STATEMENTS = `val sizes = List(3, 0, 4)
val rows = Vector(0 -> "none", 4 -> "four")
val names = List(3).zip(List("three")).toMap
println(sizes.map(names.getOrElse(_, "?")))
println(sizes.zipWithIndex.filter(_._1 > 0).map(_._2))
println(List(sizes).maxBy(_.size).zipWithIndex.filter(_._1 == 0).map(_._2))
println(sizes.map(size => rows.find(_._1 == size).fold("?")(_._2)))
println(sizes.toArray.map(size => (size, rows.find(_._1 == size).size)).toList)
println(rows.toMap.map { case (size, name) => (size + 1, name) })
`;
const PRINTED = [
  'List(three, ?, ?)',
  'List(0, 2)',
  'List(1)',
  'List(?, none, four)',
  'List((3,0), (0,1), (4,1))',
  'Map(1 -> none, 5 -> four)',
].join('\n');
const MAIN = `object Main {\n  def main(args: Array[String]): Unit = {\n${STATEMENTS}  }\n}\n`;

test.runIf(hasScala)('a project compiles and runs once it is fixed', PATIENT, () => {
  const project = new Project({ 'package.json': null, 'src/main/scala/Main.scala': MAIN });
  expect(project.unchain('fix', '--unsafe', '--dry-run').stdout).toContain('+++ b/src/main/scala/unchain/syntax.scala');
  expect(project.files()).toEqual(['src/main/scala/Main.scala']);
  expect(project.unchain('fix').stdout).toContain('Applied 5 fixes');
  expect(project.unchain('fix', '--unsafe').stdout).toContain('Applied 1 fix');
  expect(project.files()).toEqual(['src/main/scala/Main.scala', 'src/main/scala/unchain/syntax.scala']);
  expect(compileAndRun(project)).toBe(PRINTED);
});

/** Scala 3's own runner takes no statements outside a method. */
const SCRIPT =
  MAJOR === 2
    ? `#!/bin/sh\nexec scala "$0" "$@"\n!#\n${STATEMENTS}`
    : `@main def run() =\n${STATEMENTS.replace(/^(?=.)/gm, '  ')}`;

test.runIf(hasScala).each([
  ['a.sc', SCRIPT],
  ['Main.scala', MAIN],
])('%s, in no source root, runs by itself once it is fixed', PATIENT, (name, text) => {
  const project = new Project({ 'package.json': null, [name]: text });
  expect(project.unchain('fix', '--unsafe').stdout).toContain('Applied 6 fixes');
  expect(project.files()).toEqual([name]);
  expect(runScript(project, name)).toBe(PRINTED);
});

test('a file that cannot be parsed is skipped with the reason', () => {
  const site = 'xs.zipWithIndex.filter(_._1).map(_._2)';
  const project = new Project({
    'Broken.scala': `object A {\n  val on = ${site}\n  val = 1\n}\n`,
    'Deep.scala': `object B { val on = ${'f( '.repeat(20_000)}${site}${' )'.repeat(20_000)} }\n`,
  });
  expect(JSON.parse(project.unchain('check', '--format', 'json').stdout).skipped).toEqual([
    { file: 'Broken.scala', reason: expect.stringMatching(/^syntax error at 3:7: /) },
    { file: 'Deep.scala', reason: 'it is nested too deeply' },
  ]);
});

test('the parser loads only for a file that may have a finding', () => {
  const project = new Project({
    'spy.cjs': `process.on('exit', () => console.log(Object.keys(require.cache).some((path) => path.endsWith('scalameta.js'))));`,
    'Plain.scala': 'object Plain { val doubled = List(1).map(_ * 2) }\n',
    'Main.scala': MAIN,
  });
  const loadsParser = (name: string) =>
    project.run('--require', './spy.cjs', UNCHAIN, 'check', name).split('\n').at(-1);
  expect([loadsParser('Plain.scala'), loadsParser('Main.scala')]).toEqual(['false', 'true']);
});
