import { fresh, index, listOf, tested, type Call } from './methods.js';
import { Sketch } from './sketch.js';

/** What a call of a global function, or of one of the library's, says about its arguments, and what it gives. */
export function callFunction(name: string, call: Call): Sketch | undefined {
  const [first = new Sketch(), second, third] = call.args;
  if (name.startsWith('Math.') || /^(Number\.)?is(NaN|Finite|Integer)$/.test(name)) {
    for (const argument of call.args) argument.is('number');
    return fresh('number');
  }
  switch (name) {
    case 'Object.keys':
      return listOf(first.isFixed ? keysOf(first) : first.is('record').key());
    case 'Object.values':
      return listOf(first.is('record').element());
    case 'Object.entries':
      return listOf(Sketch.tuple([first.is('record').key(), first.element()]));
    case 'Map':
    case 'Object.fromEntries': {
      const pair = first.is('list').item().is('tuple');
      return Object.assign(fresh(name === 'Map' ? 'map' : 'record'), { keys: pair.field('0'), inner: pair.field('1') });
    }
    case 'Set':
      return Sketch.holding('set', first.is('list').item());
    case 'Array.from':
      first.fields.get('length')?.is('number');
      return listOf(second ? call.invoke(1, first.is('list').item(), index()) : first.is('list').item());
    case 'Array':
      first.is('number');
      return fresh('list');
    case 'Array.isArray':
      first.is('list');
      return fresh('boolean');
    case 'Boolean':
      return tested(first);
    case 'Promise.all':
      return first.is('list');
    case 'Number':
    case 'parseInt':
    case 'parseFloat':
    case 'Date':
      first.format ??= name === 'Date' ? 'date' : 'number';
      return fresh(name === 'Date' ? 'date' : 'number');
    case 'range': {
      const start = Number(first.is('number').options[0] ?? 0);
      second?.is('number');
      return listOf(
        Sketch.fixed(
          'number',
          [0, 1, 2].map((step) => String(start + 2 * step)),
        ),
      );
    }
    case 'indicesWhere':
    case 'dropRightWhile':
      tested(call.invoke(1, first.is('list').element(), index()));
      return name === 'indicesWhere' ? listOf(index()) : first;
    case 'densifyBy':
    case 'densifyGroups': {
      const [key, rows] = [first.is('list').element(), (second ?? new Sketch()).is('list')];
      call.invoke(2, rows.element()).overlap(key);
      return listOf(call.invoke(3, name === 'densifyBy' ? rows.element() : rows, key, index()));
    }
    case 'densify':
    case 'densifyMap':
    case 'densifyPI': {
      const isParallel = call.args.length > 3;
      const key = first.is('list').element();
      (isParallel ? second?.is('list').element() : second?.is('map').key())?.overlap(key);
      return listOf((isParallel ? third?.is('list') : second)?.element().is('number') ?? new Sketch());
    }
    case 'mapKeys':
      call.invoke(1, first.is('record').key(), first.element());
      return first;
    case 'transpose':
      first.is('list').element().is('list');
      return first;
    case 'scan':
      return listOf(call.invoke(1, third ?? new Sketch(), first.is('list').element(), index()));
    case 'makeMatrix':
      for (const size of [first, second]) size?.is('number');
      return listOf(fresh('list'));
    default:
      return undefined;
  }
}

const keysOf = ({ fields }: Sketch): Sketch =>
  Sketch.fixed(
    'string',
    [...fields.keys()].map((key) => JSON.stringify(key)),
  );
