/** The helper's Scala source. It uses only what Scala 2.11 to 3 share, so each container has a class of its own. */
import type { Container } from '../facts/type.js';
import type { Method } from '../rules/rewrite.js';

export interface Receiver {
  /** The part of its class's name that tells it from the others. */
  readonly name: string;
  /** The containers on which it may be the one that the compiler picks. */
  readonly serves: readonly Container[];
  readonly parameters: string;
  readonly type: string;
  readonly methods: Partial<Record<Method, string>>;
}

const indicesWhere = (element: string, result: string): string => `
def indicesWhere(p: ${element} => Boolean): ${result}[Int] =
  self.zipWithIndex.withFilter(pair => p(pair._1)).map(_._2)`;

/** Each method goes through the receiver's own `map`, so a Seq that is lazy stays lazy, and keeps its class. */
function sequence(name: string, type: string, ...serves: Container[]): Receiver {
  const V = type === 'Array' ? 'V: scala.reflect.ClassTag' : 'V';
  const methods = {
    indicesWhere: indicesWhere('A', type),
    densify: `
def densify[K >: A, ${V}](keys: Iterable[K], values: Iterable[V], missing: => V): ${type}[V] = {
  val sparse = keys.zip(values).toMap
  self.map(key => sparse.getOrElse(key, missing))
}`,
    densifyMap: `
def densifyMap[K >: A, ${V}](sparse: scala.collection.Map[K, V], missing: => V): ${type}[V] =
  self.map(key => sparse.getOrElse(key, missing))`,
    densifyFn: `
def densifyFn[${V}](lookup: A => Option[V], missing: => V): ${type}[V] =
  self.map(key => lookup(key).getOrElse(missing))`,
    densifyBy: `
def densifyBy[R, ${V}](rows: => Iterable[R])(keyOf: R => Any)(value: Option[R] => V): ${type}[V] = {
  val find = firstByKey(rows, keyOf)
  self.map(key => value(find(key)))
}`,
    densifyWith: `
def densifyWith[R, ${V}](rows: => Iterable[R])(keyOf: R => Any, entryKeyOf: A => Any = (entry: A) => entry)(
    value: (A, Option[R]) => V
): ${type}[V] = {
  val find = firstByKey(rows, keyOf)
  self.map(entry => value(entry, find(entryKeyOf(entry))))
}`,
  };
  return { name, serves, parameters: '[A]', type: `${type}[A]`, methods };
}

function map(name: string, type: string, ...serves: Container[]): Receiver {
  const mapKeys = `
def mapKeys[J, W >: V](f: K => J): ${type}[J, W] =
  self.map(entry => (f(entry._1), entry._2: W))`;
  return { name, serves, parameters: '[K, V]', type: `${type}[K, V]`, methods: { mapKeys } };
}

/** `Seq` and `IndexedSeq` mean the immutable ones from Scala 2.13 on, and the general ones before. */
export const RECEIVERS: readonly Receiver[] = [
  sequence('List', 'List', 'List'),
  sequence('Vector', 'Vector', 'Vector'),
  sequence('Array', 'Array', 'Array'),
  sequence('Iterator', 'Iterator', 'Iterator'),
  sequence('Seq', 'scala.collection.Seq', 'Seq'),
  sequence('ImmutableSeq', 'scala.collection.immutable.Seq', 'Seq'),
  sequence('IndexedSeq', 'scala.collection.IndexedSeq', 'IndexedSeq'),
  sequence('ImmutableIndexedSeq', 'scala.collection.immutable.IndexedSeq', 'IndexedSeq', 'Range'),
  sequence('ArrayBuffer', 'scala.collection.mutable.ArrayBuffer', 'ArrayBuffer'),
  sequence('ListBuffer', 'scala.collection.mutable.ListBuffer', 'ListBuffer'),
  {
    name: 'String',
    serves: ['String'],
    parameters: '',
    type: 'String',
    methods: { indicesWhere: indicesWhere('Char', 'scala.collection.immutable.IndexedSeq') },
  },
  map('Map', 'scala.collection.Map', 'Map'),
  map('ImmutableMap', 'scala.collection.immutable.Map', 'Map'),
  map('MutableMap', 'scala.collection.mutable.Map', 'mutable.Map'),
];

export const FIRST_BY_KEY = `
/** Like \`find\`, it reads no further than the row that it is asked for. Unlike \`find\`, it reads each row once. */
private def firstByKey[R](rows: => Iterable[R], keyOf: R => Any): Any => Option[R] = {
  lazy val unread = rows.iterator
  val seen = scala.collection.mutable.HashMap.empty[Any, R]
  (key: Any) => {
    while (!seen.contains(key) && unread.hasNext) {
      val row = unread.next()
      val rowKey = keyOf(row)
      if (!seen.contains(rowKey)) seen.update(rowKey, row)
    }
    seen.get(key)
  }
}`;

/** `head { members }`, with a blank line between two members. */
export function blockOf(head: string, members: readonly string[]): string {
  const body = members.map((member) => member.trim()).join('\n\n');
  return `${head} {\n${body.replace(/^(?=.)/gm, '  ')}\n}`;
}
