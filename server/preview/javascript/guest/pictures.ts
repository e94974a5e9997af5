import type { GridRow, IndexCell, KeyGroup, Picture } from '../../../../shared/preview.js';
import { traceOf, type Renaming, type Trace } from './library.js';
import { CELL, classOf, isList, isObject, print, printProperty } from './print.js';

const MAX_CELLS = 60;
const MAX_ROWS = 20;
const MAX_COLUMNS = 12;

const first = <T>(count: number, length: number, make: (index: number) => T): T[] =>
  Array.from({ length: Math.min(count, length) }, (_, index) => make(index));

const beyond = (count: number, length: number): number => Math.max(0, length - count);

/** A picture of what a library call made, or else of the value's own shape. */
export function pictureOf(value: unknown, trace = traceOf(value)): Picture | undefined {
  if (trace?.kind === 'keys') return keysPicture(value, trace);
  if (!isList(value)) return undefined;
  if (trace?.kind === 'indices') return indicesPicture(trace.source, value, value);
  if (trace?.kind === 'domain') return domainPicture(value, trace);
  return gridPicture(value) ?? tablePicture(value);
}

/** Hand-written code does not say what it walked, but its rewrite does. */
export function pictureByRewrite(value: unknown, rewritten: unknown, same: boolean): Picture | undefined {
  const trace = traceOf(rewritten);
  if (trace?.kind === 'indices' && isList(value) && isList(rewritten)) {
    return indicesPicture(trace.source, value, rewritten);
  }
  return trace && same ? pictureOf(value, trace) : undefined;
}

/** For `Object.fromEntries(entries.map(…))`, from the pairs before and after the `map`. */
export function traceOfPairs(before: unknown, after: unknown): Trace | undefined {
  if (!isPairs(before) || !isPairs(after) || before.length !== after.length) return undefined;
  const renamings = after.map(([to, value], index) => ({ from: before[index]?.[0], to, value }));
  return renamings.some(({ from, to }) => from !== to) ? { kind: 'keys', renamings, winner: 'last' } : undefined;
}

const isPairs = (value: unknown): value is [unknown, unknown][] =>
  Array.isArray(value) && value.findIndex((pair) => !Array.isArray(pair) || pair.length !== 2) < 0;

function indicesPicture(source: ArrayLike<unknown>, found: ArrayLike<unknown>, meant: ArrayLike<unknown>): Picture {
  const [matches, wanted] = [new Set(Array.from(found)), new Set(Array.from(meant))];
  const cells = first(MAX_CELLS, source.length, (index): IndexCell => {
    const state = matches.has(index) ? 'match' : wanted.has(index) ? 'lost' : 'other';
    return { text: printProperty(source, index, CELL), state };
  });
  return { kind: 'indices', cells, more: beyond(MAX_CELLS, source.length) };
}

function domainPicture(values: ArrayLike<unknown>, { keys, gaps }: Trace & { kind: 'domain' }): Picture | undefined {
  const filled = gaps();
  if (keys.length !== values.length || filled.length !== values.length) return undefined;
  const cells = first(MAX_CELLS, values.length, (index) => ({
    key: print(keys[index], CELL),
    text: printProperty(values, index, CELL),
    filled: filled[index] === true,
  }));
  return { kind: 'domain', cells, more: beyond(MAX_CELLS, values.length) };
}

function keysPicture(result: unknown, { renamings, winner }: Trace & { kind: 'keys' }): Picture | undefined {
  if (!isObject(result)) return undefined;
  const byKey = new Map<unknown, Renaming[]>();
  for (const renaming of renamings) {
    const key = result instanceof Map || typeof renaming.to === 'symbol' ? renaming.to : String(renaming.to);
    byKey.set(key, byKey.get(key) ?? []);
    byKey.get(key)?.push(renaming);
  }
  // Collisions come first, so that none is among the groups left out.
  const all = [...byKey].sort(([, a], [, b]) => Number(b.length > 1) - Number(a.length > 1));
  const groups = all.slice(0, MAX_ROWS).map(([key, group]): KeyGroup => {
    const shown = group.length > MAX_ROWS ? [...group.slice(0, MAX_ROWS - 1), ...group.slice(-1)] : group;
    const kept = winner === 'merged' && group.length > 1 ? undefined : group.at(winner === 'first' ? 0 : -1);
    return {
      key: print(key, CELL),
      text: result instanceof Map ? print(result.get(key), CELL) : printProperty(result, key as PropertyKey, CELL),
      sources: shown.map((each) => ({
        key: print(each.from, CELL),
        text: print(each.value, CELL),
        won: each === kept,
      })),
    };
  });
  return { kind: 'keys', groups, more: beyond(MAX_ROWS, all.length) };
}

function gridPicture(matrix: ArrayLike<unknown>): Picture | undefined {
  const shown = first(MAX_ROWS, matrix.length, (index) => matrix[index]);
  if (!shown.every(isList) || !shown.some((row) => row.length > 0)) return undefined;
  const rows = shown.map((row, index): GridRow => ({
    cells: first(MAX_COLUMNS, row.length, (column) => printProperty(row, column, CELL)),
    more: beyond(MAX_COLUMNS, row.length),
    ...(shown.indexOf(row) < index && { sameAs: shown.indexOf(row) }),
  }));
  return { kind: 'grid', rows, more: beyond(MAX_ROWS, matrix.length) };
}

function tablePicture(list: ArrayLike<unknown>): Picture | undefined {
  const records = first(MAX_ROWS, list.length, (index) => list[index]);
  const isRecord = (value: unknown): value is object =>
    isObject(value) && !isList(value) && classOf(value) !== 'String';
  if (!records.every(isRecord)) return undefined;
  const columns = [...new Set(records.flatMap((record) => Object.keys(record)))];
  if (columns.length === 0 || columns.length > MAX_COLUMNS) return undefined;
  const rows = records.map((record) =>
    columns.map((column) => (Object.hasOwn(record, column) ? printProperty(record, column, CELL) : '')),
  );
  return { kind: 'table', columns, rows, more: beyond(MAX_ROWS, list.length) };
}
