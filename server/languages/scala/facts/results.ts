/** What the standard library's methods give, by their names. */
import { elementOf, isAnyMap, isIterable, isOneOf, MAPS, named, SEQUENCES, type Type } from './type.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const KEEPS_ELEMENTS = words(
  'filter filterNot take drop takeWhile dropWhile takeRight dropRight slice tail init reverse distinct sorted sortBy sortWith',
);
const KEEPS_CONTAINER = words(
  'map flatMap collect flatten zip zipWithIndex scanLeft updated padTo ++ :+ densify densifyMap densifyFn densifyBy densifyWith',
);
const KEEPS_MAP = words('+ - ++ -- updated removed mapKeys withDefaultValue');
const KEEPS_STRING = words('trim toLowerCase toUpperCase substring replace replaceAll stripMargin + *');
const GIVES_ELEMENT = words('head last apply');

/** These name their result, whatever they are called on. */
const CONVERSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    toList: 'List',
    toVector: 'Vector',
    toArray: 'Array',
    toSeq: 'Seq',
    toIndexedSeq: 'IndexedSeq',
    toSet: 'Set',
    toStream: 'Stream',
    toBuffer: 'mutable.Buffer',
    toIterable: 'Iterable',
    keySet: 'Set',
    view: 'View',
    par: 'ParSeq',
    mkString: 'String',
    rdd: 'RDD',
    parallelize: 'RDD',
    makeRDD: 'RDD',
    textFile: 'RDD',
    headOption: 'Option',
    lastOption: 'Option',
    toOption: 'Option',
    find: 'Option',
    collectFirst: 'Option',
  }),
);

export function resultOf(
  receiver: Type | undefined,
  method: string,
  args: readonly (Type | undefined)[],
): Type | undefined {
  const element = elementOf(receiver);
  const conversion = CONVERSIONS.get(method);
  if (conversion) return conversion === 'String' ? named(conversion) : named(conversion, element);
  if (method === 'toMap') return named('Map', ...(element?.name === 'Tuple' ? element.args : [undefined, undefined]));
  if (method === 'get' && args.length === 1 && (!receiver || isAnyMap(receiver))) return named('Option');
  if (!receiver) return method === 'groupBy' ? { ...named('Map'), isGuess: true } : undefined;
  if (receiver.declaration) return undefined;

  if (isIterable(receiver)) {
    if (method === 'groupBy') return { ...named('Map', undefined, receiver), isGuess: receiver.isGuess };
    if (method === 'iterator') return named('Iterator', element);
    if (method === 'indices') return named('Range', named('Int'));
    if (method === 'length' || method === 'size') return named('Int');
  }
  if (isAnyMap(receiver)) return resultOnMap(receiver, method);
  if (KEEPS_ELEMENTS.has(method) || (receiver.name === 'Range' && method === 'by')) return receiver;
  if (receiver.name === 'String') return resultOnString(method);
  if (isOneOf(receiver, ['Int', 'Long', 'Char'])) {
    if (method === 'to' || method === 'until') return named('Range', receiver);
    return /^[-+*/%]$/.test(method) && args[0]?.name === 'Int' && isOneOf(receiver, ['Int']) ? receiver : undefined;
  }
  if (isOneOf(receiver, SEQUENCES)) {
    if (GIVES_ELEMENT.has(method)) return element;
    if (method === 'indicesWhere') return named(receiver.name, named('Int'));
    if (method === 'zip') return named(receiver.name, named('Tuple', element, elementOf(args[0])));
    if (method === 'zipWithIndex') return named(receiver.name, named('Tuple', element, named('Int')));
  }
  // An RDD stays an RDD, but `rdd.collect()` is an array.
  if (method === 'collect' && args.length === 0) return undefined;
  return KEEPS_CONTAINER.has(method) || method === 'groupBy' ? named(receiver.name, undefined) : undefined;
}

function resultOnMap(map: Type, method: string): Type | undefined {
  const [key, value] = map.args;
  if (KEEPS_ELEMENTS.has(method)) return map;
  if (KEEPS_MAP.has(method)) return { ...map, args: [method === 'mapKeys' ? undefined : key, undefined] };
  if (method === 'keys' || method === 'values') return named('Iterable', method === 'keys' ? key : value);
  return method === 'apply' && isOneOf(map, MAPS) ? value : undefined;
}

function resultOnString(method: string): Type | undefined {
  if (KEEPS_STRING.has(method)) return named('String');
  if (method === 'split') return named('Array', named('String'));
  return method === 'toCharArray' ? named('Array', named('Char')) : undefined;
}
