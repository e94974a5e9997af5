import { expect, test } from 'vitest';
import { analyser } from '../../server/languages/scala/analyser.js';
import { METHODS } from '../../server/languages/scala/rules/rewrite.js';
import { Project } from '../support/project.js';
import { CASES, EXAMPLES } from './cases.js';
import { documentOf, filesOf, fixed, pathOf } from './in-memory.js';
import { compile, compileAndRun, hasScala, MAJOR, PATIENT } from './scalac.js';

const HELPER = analyser.helperText(
  { path: pathOf('src/main/scala/unchain/syntax.scala'), functions: METHODS },
  filesOf(),
);

/** Names a static type. Scala 3 has no Manifest for a union, so there a macro does it. */
const STATIC =
  MAJOR === 2
    ? `class Static[T](val name: String)
object Static {
  implicit def of[T](implicit manifest: Manifest[T]): Static[T] = new Static[T](manifest.toString)
}`
    : `import scala.quoted.*
class Static[T](val name: String)
object Static:
  inline given [T]: Static[T] = Static[T](nameOf[T])
  inline def nameOf[T]: String = \${ show[T] }
  def show[T: Type](using Quotes): Expr[String] = Expr(Type.show[T].replace("scala.Predef.String", "java.lang.String"))`;

/** Prints each value with its static type and its class. */
const mainOf = (calls: string[]) => `object Main {
  def describe(value: Any): String = value match {
    case null => "null"
    case array: Array[_] => array.map(describe).mkString("Array(", ", ", ")")
    case iterator: Iterator[_] => iterator.map(describe).mkString("Iterator(", ", ", ")")
    case other => other.toString + " in a " + other.getClass.getName
  }
  def show[T](run: () => T)(implicit static: Static[T]): Unit =
    println((try describe(run()) catch { case error: Exception => error.getClass.getName }) + ", typed " + static.name)
  def main(args: Array[String]): Unit = {
    ${calls.map((name) => `show(() => ${name}.Case.run())`).join('\n    ')}
  }
}`;

test.runIf(hasScala)('every case and example gives the same value, class and type after its fix', PATIENT, () => {
  const cases = [...EXAMPLES, ...CASES.filter(({ compilers, written }) => compilers.includes(MAJOR) && written)];
  const sources = cases.flatMap(({ source }, number) =>
    [source, fixed(documentOf(source)).text].map((text, side) => {
      const name = `${side === 0 ? 'before' : 'after'}${number}`;
      return [name, text.replace('package cases', `package ${name}`)];
    }),
  );
  const project = new Project({
    ...Object.fromEntries(sources.map(([name, text]) => [`${name}.scala`, text])),
    'syntax.scala': HELPER,
    'Static.scala': STATIC,
    'Main.scala': mainOf(sources.map(([name]) => name)),
  });
  const lines = compileAndRun(project).split('\n');
  expect(lines).toHaveLength(sources.length);
  const side = (offset: number) => cases.map(({ name }, number) => `${name}: ${lines[2 * number + offset]}`);
  expect(side(1)).toEqual(side(0));
  expect(EXAMPLES.length).toBeGreaterThan(0);
  EXAMPLES.forEach(({ value }, number) => expect(lines[2 * number].split(' in a ')[0]).toBe(value));
});

test.runIf(hasScala)('the helper compiles with no warning', PATIENT, () => {
  const project = new Project({ 'syntax.scala': HELPER });
  const lints = MAJOR === 2 ? ['-Xlint'] : ['-Wunused:all', '-Wvalue-discard', '-Wshadow:all'];
  compile(project, ...lints, '-feature', '-deprecation', '-unchecked', '-Xfatal-warnings');
  expect(project.files()).toContain('out/unchain/syntax.class');
});

test.runIf(hasScala)('each method of the helper keeps its container', PATIENT, () => {
  const checks = {
    'List(1, 2, 3, 4, 5).indicesWhere(_ % 2 == 1): List[Int]': 'List(0, 2, 4)',
    'List(3, 4, 5, 6).densify(List(4, 6), List(1, 2), 0): List[Int]': 'List(0, 1, 0, 2)',
    'Vector(3, 4, 5, 6).densifyMap(Map(4 -> 1, 6 -> 2), 0): Vector[Int]': 'Vector(0, 1, 0, 2)',
    '(Array(3, 4, 5, 6).densifyFn(Map(4 -> 1, 6 -> 2).get, 0): Array[Int]).mkString': '0102',
    'ListBuffer(1, 2).densifyFn(n => if (n > 1) Some("x") else None, "-"): ListBuffer[String]': 'ListBuffer(-, x)',
    'ArrayBuffer(2, 1).densifyBy(List("a", "bb", "c"))(_.length)(_.mkString): ArrayBuffer[String]':
      'ArrayBuffer(bb, a)',
    'List(9, 4).densifyBy(Stream.from(0))(n => n * n)(_.get)': 'List(3, 2)',
    'List.empty[Int].densifyBy[Int, Int](sys.error("read"))(identity)(_.size)': 'List()',
    '(Stream.from(0): Seq[Int]).indicesWhere(_ % 5 == 4).take(2).toList': 'List(4, 9)',
    '{ var reads = 0; (1 to 99).densifyBy(1 to 50) { n => reads += 1; n }(_.size); reads }': '50',
  };
  const project = new Project({
    'syntax.scala': HELPER,
    'Main.scala': `import scala.collection.mutable.{ArrayBuffer, ListBuffer}
import unchain.syntax._
object Main {
  def main(args: Array[String]): Unit = {
    ${Object.keys(checks)
      .map((code) => `println(${code})`)
      .join('\n    ')}
  }
}`,
  });
  expect(compileAndRun(project).split('\n')).toEqual(Object.values(checks));
});
