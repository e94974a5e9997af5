/** What a call of a built-in says about its receiver and its arguments, and what it gives. */
import { Sketch } from './sketch.js';

export interface Call {
  readonly args: readonly Sketch[];
  /** Reads the function at this position with these parameters, and gives its result. */
  invoke(position: number, ...parameters: Sketch[]): Sketch;
}

export const index = (): Sketch => Sketch.fixed('number', ['0', '1', '2', '3', '4']);
export const listOf = (element: Sketch): Sketch => Sketch.holding('list', element);
export const fresh = (kind: Sketch['kind']): Sketch => new Sketch('', kind);

export function tested(sketch: Sketch): Sketch {
  sketch.absence ??= 'falsy';
  return sketch;
}

function stringIn(sketch: Sketch | undefined): string | undefined {
  const [code] = sketch?.options ?? [];
  return sketch?.isFixed && code?.startsWith('"') ? (JSON.parse(code) as string) : undefined;
}

export function callMethod(receiver: Sketch, name: string, call: Call): Sketch | undefined {
  return listMethod(receiver, name, call) ?? keyedMethod(receiver, name, call) ?? scalarMethod(receiver, name, call);
}

function listMethod(list: Sketch, name: string, call: Call): Sketch | undefined {
  const [first, second] = call.args;
  const each = (): Sketch =>
    list.kind === 'map'
      ? call.invoke(0, list.element(), list.key())
      : call.invoke(0, list.is('list').element(), index(), list);
  switch (name) {
    case 'map':
    case 'forEach':
      return listOf(each());
    case 'flatMap': {
      const result = each();
      return listOf(result.kind === 'object' ? result : result.is('list').element());
    }
    case 'filter':
      tested(each());
      return list;
    case 'find':
    case 'findLast':
      tested(each());
      return list.element();
    case 'some':
    case 'every':
    case 'findIndex':
    case 'findLastIndex':
      tested(each());
      return fresh(name.startsWith('find') ? 'number' : 'boolean');
    case 'reduce':
    case 'reduceRight':
      return call.invoke(0, second ?? list.is('list').element(), list.is('list').element(), index(), list);
    case 'sort':
    case 'toSorted':
      call.invoke(0, list.is('list').element(), list.element());
      return list;
    case 'push':
    case 'unshift':
      list.is('list').inner ??= first;
      return fresh('number');
    case 'flat':
      return list.is('list').element().is('list');
    case 'pop':
    case 'shift':
      return list.is('list').element();
    case 'join':
      list.is('list');
      return fresh('string');
    case 'reverse':
    case 'toReversed':
    case 'splice':
    case 'fill':
      return list.is('list');
    case 'slice':
    case 'concat':
    case 'at':
      list.hint ??= 'sequence';
      for (const argument of call.args) argument.is(name === 'concat' ? 'list' : 'number');
      if (name === 'concat' && first) first.inner ??= list.element();
      return name === 'at' ? list.element() : list;
    case 'includes':
    case 'indexOf':
    case 'lastIndexOf': {
      const text = stringIn(first);
      const isText = list.kind === 'string' || (!list.kind && text !== undefined && !/(s|List)$/.test(list.name));
      if (isText && text !== undefined) list.is('string').literals.push(JSON.stringify(`a${text}b`));
      else if (isText && first) first.overlap(list);
      else if (first) list.is('list').element().overlap(first);
      return fresh(name === 'includes' ? 'boolean' : 'number');
    }
    default:
      return undefined;
  }
}

function keyedMethod(store: Sketch, name: string, { args: [key, value] }: Call): Sketch | undefined {
  const isKeyed = store.kind === 'map' || store.kind === 'set';
  switch (name) {
    case 'get':
      // `has` alone suggested a set.
      if (store.kind === 'set') Object.assign(store, { kind: 'map', keys: store.inner, inner: undefined });
      if (key) store.is('map').key().overlap(key);
      return key && store.element();
    case 'has':
      if (key) (store.is('set').kind === 'map' ? store.key() : store.element()).overlap(key);
      return fresh('boolean');
    case 'hasOwnProperty':
      if (key) store.is('record').key().overlap(key);
      return fresh('boolean');
    case 'set':
      store.is('map').keys ??= key;
      store.inner ??= value;
      return store;
    case 'add':
      store.is('set').inner ??= key;
      return store;
    case 'keys':
      return listOf(store.is('map').kind === 'list' ? index() : store.key());
    case 'values':
      return listOf(store.is('map').element());
    case 'entries':
      return listOf(isKeyed ? store.item() : Sketch.tuple([index(), store.is('list').element()]));
    default:
      return undefined;
  }
}

function scalarMethod(receiver: Sketch, name: string, call: Call): Sketch | undefined {
  const [first] = call.args;
  const text = stringIn(first);
  if (/^(to(Locale)?(Lower|Upper)Case|trim\w*|normalize)$/.test(name)) return receiver.is('string');
  if (/^(startsWith|endsWith|localeCompare)$/.test(name)) {
    receiver.is('string');
    if (text === undefined) first?.is('string');
    else receiver.literals.push(JSON.stringify(name === 'endsWith' ? `fig${text}` : `${text}fig`));
    return fresh(name === 'localeCompare' ? 'number' : 'boolean');
  }
  if (name === 'split') {
    receiver.is('string').format ??= text === '' ? undefined : { separator: text ?? ' ' };
    return listOf(fresh('string'));
  }
  const kind = /^(replace(All)?|substr(ing)?|pad(Start|End)|repeat|char(Code)?At|codePointAt|match(All)?)$/.test(name)
    ? 'string'
    : /^to(Fixed|Precision)$/.test(name)
      ? 'number'
      : /^(get(UTC)?(Time|FullYear|Month|Date|Day|Hours|Minutes|Seconds)|toISOString)$/.test(name)
        ? 'date'
        : /^(test|exec)$/.test(name)
          ? 'regexp'
          : undefined;
  if (kind) receiver.is(kind);
  if (kind === 'regexp') first?.is('string');
  if (name === 'then') return call.invoke(0, receiver.is('promise').element());
  return kind || name === 'toString' ? fresh(kind === 'date' ? 'number' : 'string') : undefined;
}
