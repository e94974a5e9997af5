import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { planFor } from '../../server/preview/scala/plan/planner.js';
import { compileFailureIn } from '../../server/preview/scala/run/compile-errors.js';
import { ScalaPreviewer } from '../../server/preview/scala/previewer.js';
import { runnerFor } from '../../server/preview/scala/run/runner.js';
import { diskFiles } from '../../server/workspace/disk.js';
import { Project } from '../support/project.js';
import { findTool } from '../support/tools.js';
import { unmarked } from './marked.js';

function requestFor(marked: string, given: Record<string, string> = {}) {
  const { text, span } = unmarked(marked);
  return { document: { extension: '.sc', text }, span, given: new Map(Object.entries(given)) };
}

function plan(marked: string, values?: Record<string, string>) {
  const { document, span, given } = requestFor(marked, values);
  return planFor(document, span, given);
}

async function preview(marked: string, { given = {}, runSeconds = 120, signal = new AbortController().signal } = {}) {
  const previewer = new ScalaPreviewer({ compileSeconds: 300, runSeconds });
  const context = { files: diskFiles(), signal, progress: () => undefined };
  return (await previewer.preview(requestFor(marked, given), context)).preview;
}

describe('planning', () => {
  test.each([
    ['println(List(1).map(x => ‸x + 1).sum)', ['List(1)', '.map(x => x + 1)', '.sum']],
    ['val xs = List(1)\n«val n = xs.foldLeft(0)(_ + _);»', ['xs', '.foldLeft(0)(_ + _)']],
    ['(1 to 3)«.map(_ + 1)».sum', ['1', 'to 3', '.map(_ + 1)']],
    ['run(_.‸map(f))', ['run(_.map(f))']],
    ['«scala.math.abs(-1).toString»', ['scala.math.abs(-1)', '.toString']],
    ['val ‸ys = for (x <- List(1)) yield x', ['for (x <- List(1)) yield x']],
  ])('%j has the links %j', (code, links) => {
    expect(plan(code).stages).toEqual(links);
  });

  test.each([
    ['import a.‸b', {}, /no expression here/],
    ['List(1).map(«_ + 1» + 2)', {}, /Select the whole call/],
    ['val x = (\n«1»', {}, /syntax error on line/],
    ['def f(n: Int) = «n»', { n: '1 }; object X {' }, /not one Scala expression/],
  ])('%j with %j is refused', (code, given, message) => {
    expect(() => plan(code, given)).toThrow(message);
  });

  test.each([
    ['var n = 1\nn += 1\n«n»\nn += 1', { origin: 'file', note: 'after line 2' }],
    ['var n = 1\ndef bump() = n += 1\nbump()\n«n»', { origin: 'sample', note: 'line 2 may change it' }],
    ['var n = 1\nwhile (n < 3) { «n»\nn += 1 }', { origin: 'sample', note: 'line 3 may change it' }],
    ['val n = Array(2, 1)\njava.util.Arrays.sort(n)\n«n»', { origin: 'sample', note: 'line 2 may change it' }],
    ['var n = 1\nnew Runnable { def run() = n += 1 }.run()\n«n»', { origin: 'sample' }],
    ['class C { var k = 0; def bump() = k += 1 }\nval n = new C\nn.bump()\n«n.k»', { origin: 'sample' }],
    ['object n { var k = 0 }\nn.k = 5\n«n.k»', { origin: 'sample', note: 'as it starts, and line 2 may change it' }],
    ['val n = Array(Array(1))\nfor (row <- n) row(0) = 2\n«n»', { origin: 'sample' }],
    ['val n = List(1)\nsave(n)\n«n»', { origin: 'file', note: undefined }],
    ['def f(k: Int) = { val n = k + 1; «n» }', { origin: 'sample', note: 'computed from k' }],
    ['def f(n: Seq[Int]) = «n.filter(_ > 10)»', { origin: 'sample', code: 'Seq(11, 10, 0, 20, 9)' }],
    ['enum C { case R, G }\ndef f(n: Set[C]) = «n»', { code: 'Set(C.R, C.G, C.R, C.G, C.R)' }],
  ])('in %j, n is %j', (code, input) => {
    expect(plan(code).inputs.find(({ name }) => name === 'n')).toMatchObject(input);
  });

  test.each([
    ['import com.acme.load\n«load()»', 'load'],
    ['def f(rows: List[Row]) = «rows.size»', 'rows'],
  ])('%j needs a value for %s', (code, missing) => {
    expect(plan(code).failure).toMatchObject({ kind: 'unavailable', missing });
    expect(plan(code, { [missing]: 'List(1)' }).failure).toBeUndefined();
  });
});

test('with no Scala, it says how to get one', async () => {
  vi.stubEnv('PATH', new Project().root);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await preview('1 + 1')).toMatchObject({
    error: { kind: 'unavailable', message: expect.stringContaining('scala-lang.org/download') },
  });
});

test('the answer to -version decides how a runner is called', () => {
  const argsFor = (version: string) => runnerFor('scala', version).commandFor('A.scala', '.').args;
  expect(argsFor('Scala code runner version 2.13.16 -- Copyright')).toContain('-nc');
  expect(argsFor('Scala code runner version 3.3.6 -- Copyright')).toEqual(['A.scala']);
  expect(argsFor('Scala code runner version: 1.4.0\nScala version (default): 3.5.0')).toContain('--server=false');
  expect(() => argsFor('java: not found')).toThrow(/It said: java: not found/);
});

test.each([
  [
    'Scala 2',
    `Preview.scala:2: warning: a pure expression does nothing
1
^
Preview.scala:3: error: type mismatch;
 found   : Int(1)
 required: String
val x: String = 1
                ^
1 error`,
    'type mismatch;\n found   : Int(1)\n required: String',
  ],
  [
    'Scala 3',
    `WARNING: A terminally deprecated method in sun.misc.Unsafe has been called
-- [E007] Type Mismatch Error: Preview.scala:3:16 ------------------------------
3 |val x: String = 1
  |                ^
  |                Found:    (1 : Int)
  |                Required: String
  |
  | longer explanation available when compiling with \`-explain\`
-- [E008] Not Found Error: Preview.scala:4:8 -----------------------------------
4 |List(1).nope
  |^^^^^^^^^^^^
  |value nope is not a member of List[Int]
2 errors found`,
    'Found:    (1 : Int)\nRequired: String',
  ],
  [
    'Java',
    'WARNING: Please consider reporting this\nError: Could not find main class',
    'Error: Could not find main class',
  ],
])('only the first error of %s is shown', (_, output, cause) => {
  expect(compileFailureIn(output.split('\n'), 'It').message).toBe(`It does not compile it: ${cause}`);
});

describe.skipIf(!findTool('scala'))('with the real compiler', { timeout: 600_000 }, () => {
  test('samples, links, the rewrite and its picture, from only what the selection needs', async () => {
    const result = await preview(`
      import com.acme.Db
      import scala.collection.mutable
      sealed trait Kind
      object Kind { case object Aisle extends Kind; case object Window extends Kind }
      case class Seat(price: Int, kind: Kind, note: Option[String]) { def save() = Db.save(this) }
      object Prices { val base = 1; sys.error("not needed"); val db = Db.open() }
      class Hall[A](extra: A) extends Service {
        private[this] val limit = Prices.base + 1
        sys.error("not needed")
        def cheap(seats: List[Seat]) = {
          val banned = mutable.Set[Int]()
          banned += 0
          println(banned)
          seats.zipWithIndex.‸filter { case (s, _) => s.price <= this.limit && !banned(s.price) }.map(_._2)
        }
      }`);
    expect(result).toMatchObject({ ok: true, text: 'List(1)', json: [1], logs: [], rewrite: { same: true } });
    expect(result.stages.map(({ length }) => length)).toEqual([5, 5, 1, 1]);
    expect(result.inputs.map(({ name, origin }) => `${name} ${origin}`)).toEqual([
      'seats sample',
      'limit file',
      'banned file',
    ]);
    expect(result.inputs[0]?.text).toContain('Seat(3, Window, None)');
    expect(result.ok && result.picture).toMatchObject({ kind: 'indices', cells: { 1: { state: 'match' } } });
  });

  test('the helper is in scope, given values count, and values print as they are', async () => {
    const code = `def f[A](keys: Seq[A], p: A => Boolean) = «{
      print("é"); (List(3, 4, 5, 6).densify(keys, List(1, 2), 0), Array("a\\n", "é"), Map('k' -> 1L), p(keys.head), other, 1 to 500)
    }»`;
    const result = await preview(code, { given: { keys: 'Seq(4, 6)', other: 'Iterator(1)' } });
    expect(result).toMatchObject({ ok: true, logs: ['é'] });
    expect(result.ok && result.text).toMatch(
      /^\(List\(0, 1, 0, 2\), Array\("a\\n", "é"\), Map\('k' -> 1L\), true, <lazy>, Range\(1, .*, 100, … 400 more\)\)$/,
    );
  });

  test('a value that varies is not held against the rewrite', async () => {
    const code = 'val xs = List.fill(64)(math.random)\n‸xs.zipWithIndex.filter(_._1 > 0.5).map(_._2)';
    expect((await preview(code)).rewrite).toMatchObject({ text: expect.stringContaining('another value each time') });
  });

  test.each([
    ['List(1, 0).map(1 / _)', { kind: 'thrown', message: 'java.lang.ArithmeticException: / by zero' }],
    ['elsewhere.map(_ + 1)', { kind: 'unavailable', missing: 'elsewhere' }],
    ['List(1).nope.size', { kind: 'syntax', message: expect.stringMatching(/it: value nope is not a member of \S+$/) }],
    ['new Array[Long](500000000)', { kind: 'memory' }],
  ])('%s fails', async (code, error) => {
    expect(await preview(code)).toMatchObject({ ok: false, error });
  });

  test('the heap has its limit, and temporary files go with the preview', async () => {
    const code = '«(Runtime.getRuntime.maxMemory <= (512L << 20), sys.props("java.io.tmpdir"))»';
    expect(await preview(code)).toMatchObject({ text: '(true, ".")', logs: [] });
  });

  test('an endless run is stopped', async () => {
    expect(await preview('while (true) {}', { runSeconds: 1 })).toMatchObject({ error: { kind: 'timeout' } });
  });

  test.skipIf(process.platform !== 'linux')('cancelling ends the program and what it started', async () => {
    const file = new Project().path('pids');
    const controller = new AbortController();
    const script = `echo $$ $PPID > ${file}.new; mv ${file}.new ${file}; exec sleep 600`;
    const running = preview(`new ProcessBuilder("sh", "-c", "${script}").start().waitFor()`, controller);
    await expect.poll(() => existsSync(file), { timeout: 300_000 }).toBe(true);
    const statuses = readFileSync(file, 'utf8')
      .trim()
      .split(' ')
      .map((pid) => `/proc/${pid}/status`);
    const alive = () => statuses.filter((path) => existsSync(path) && !readFileSync(path, 'utf8').includes('zombie'));
    expect(alive()).toHaveLength(2);
    controller.abort();
    await expect(running).rejects.toThrow(/abort/);
    await expect.poll(alive, { timeout: 60_000 }).toEqual([]);
  });
});
