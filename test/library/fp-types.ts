/** Compiled, never run: see package.test.ts. */
import {
  densify,
  densifyBy,
  densifyFn,
  densifyGroups,
  densifyMap,
  densifyPI,
  dropRightWhile,
  indicesWhere,
  mapKeys,
  scan,
  sparsify,
  transpose,
} from 'unchain-core/fp';
import { typeOf } from './type-of.js';

declare function pipe<A, B>(value: A, first: (value: A) => B): B;
declare function pipe<A, B, C>(value: A, first: (value: A) => B, second: (value: B) => C): C;
declare function flow<A extends unknown[], B, C>(first: (...args: A) => B, second: (value: B) => C): (...args: A) => C;

interface User {
  name: string;
  active: boolean;
}
interface Admin extends User {
  level: number;
}
interface Limits {
  low: number;
  high?: number;
}
type Mark = 'x' | 'o';
declare const users: User[], marks: readonly Mark[], gaps: (User | null)[], lists: User[][], names: string[];
declare const byId: Map<number, User>,
  byName: Record<string, User>,
  limits: Limits,
  counts: ReadonlyMap<string, number>;
declare const grid: Mark[][], pairs: [string, number][];
declare const isActive: (thing: { active: boolean }) => boolean, isAdmin: (user: User) => user is Admin;
declare const isNull: (value: unknown) => value is null, isBlank: (text: string) => boolean;
declare const isSenior: (admin: Admin) => boolean, add: (a: number, b: number) => number;

typeOf(dropRightWhile((user) => user.active, users)).is<User[]>();
typeOf(dropRightWhile((user: User) => user.active)(new Set(users))).is<User[]>();
typeOf(
  pipe(
    users,
    dropRightWhile((user) => user.active),
  ),
).is<User[]>();
typeOf(
  pipe(
    marks,
    dropRightWhile((mark, i, all) => mark === all[i - 1]),
  ),
).is<Mark[]>();
typeOf(
  pipe(
    users,
    dropRightWhile((user) => user.active),
    dropRightWhile((user) => user.name === ''),
  ),
).is<User[]>();
// A wider predicate or a type guard leaves the element type as it is, however it is applied.
typeOf(dropRightWhile(isActive, users)).is<User[]>();
typeOf(dropRightWhile((thing: { active: boolean }) => thing.active, users)).is<User[]>();
typeOf(dropRightWhile((value: unknown) => !value, marks)).is<Mark[]>();
typeOf(dropRightWhile((value: unknown) => !value)(marks)).is<Mark[]>();
typeOf(
  pipe(
    marks,
    dropRightWhile((value: unknown) => !value),
  ),
).is<Mark[]>();
typeOf(dropRightWhile((id) => !id, [] as string[] | number[])).is<(string | number)[]>();
typeOf(dropRightWhile(isActive)(users)).is<User[]>();
typeOf(pipe(users, dropRightWhile(isActive))).is<User[]>();
typeOf(lists.map(dropRightWhile(isActive))).is<User[][]>();
typeOf(dropRightWhile(isBlank, marks)).is<Mark[]>();
typeOf(dropRightWhile(isBlank)(marks)).is<Mark[]>();
typeOf(dropRightWhile(isAdmin, users)).is<User[]>();
typeOf(dropRightWhile(isAdmin)(users)).is<User[]>();
typeOf(dropRightWhile(isNull, gaps)).is<(User | null)[]>();
typeOf(dropRightWhile(isNull)(gaps)).is<(User | null)[]>();
typeOf(pipe(gaps, dropRightWhile(isNull))).is<(User | null)[]>();
typeOf(dropRightWhile(Boolean)(marks)).is<Mark[]>();
typeOf(dropRightWhile(Boolean, marks)).is<Mark[]>();
typeOf(pipe(marks, dropRightWhile(Boolean))).is<Mark[]>();
typeOf(dropRightWhile((n: number) => n > 1)([1, 2])).is<number[]>();
typeOf(dropRightWhile((n: number) => n > 1, [1, 2])).is<number[]>();
export const trimmed = dropRightWhile(isActive);
typeOf(pipe(users, trimmed)).is<User[]>();
typeOf(flow(trimmed, trimmed)(users)).is<User[]>();
typeOf(flow(trimmed, (kept) => kept.map((each) => each.active))(users)).is<boolean[]>();
export const trim = <T extends User>(all: T[]): T[] =>
  pipe(
    all,
    dropRightWhile((user) => user.active),
  );
export const trimNow = <T extends User>(all: readonly T[]): T[] => dropRightWhile((user) => user.active, all);
// @ts-expect-error users are not numbers
dropRightWhile((n: number) => n > 1)(users);
// @ts-expect-error not every user is an admin
dropRightWhile(isSenior, users);
// @ts-expect-error nor in a pipe
pipe(users, dropRightWhile(isSenior));
// @ts-expect-error the data comes last
dropRightWhile(users, isActive);

typeOf(indicesWhere((user, _, all) => all.includes(user), users)).is<number[]>();
typeOf(indicesWhere(isActive)(new Set(users))).is<number[]>();
typeOf(
  pipe(
    users,
    indicesWhere((user) => user.active),
  ),
).is<number[]>();
typeOf(
  pipe(
    'text',
    indicesWhere((unit) => unit.trim()),
  ),
).is<number[]>();
// @ts-expect-error users are not strings
indicesWhere(isBlank)(users);

typeOf(scan((total, user) => total + user.name.length, 0, users)).is<number[]>();
typeOf(scan((text, id) => text + id, '', [] as string[] | number[])).is<string[]>();
typeOf(scan(add, 0)([1, 2])).is<number[]>();
typeOf(scan((text, user: User) => text + user.name, '')(users)).is<string[]>();
typeOf(
  pipe(
    users,
    scan((total, user) => total + user.name.length, 0),
  ),
).is<number[]>();
typeOf(
  pipe(
    users,
    indicesWhere((user) => user.active),
    scan((total, i) => total + i, 0),
  ),
).is<number[]>();
// @ts-expect-error the seed is missing
scan(add);
// @ts-expect-error names are not numbers
scan(add, 0)(names);

typeOf(mapKeys((id) => id.toFixed(), byId)).is<Map<string, User>>();
typeOf(mapKeys((name, user) => name + user.name, byName)).is<Record<string, User>>();
typeOf(mapKeys((key) => key.trim())(limits)).is<Record<string, number>>();
typeOf(mapKeys((key) => key.length)(counts)).is<Map<number, number>>();
typeOf(mapKeys((id: number) => id.toFixed())(byId)).is<Map<string, User>>();
typeOf(mapKeys((_: unknown, thing: { name: string }) => thing.name)(byId)).is<Map<string, User>>();
typeOf(mapKeys((_: unknown, thing: { name: string }) => thing.name, byId)).is<Map<string, User>>();
typeOf(
  pipe(
    byId,
    mapKeys((id, user) => id.toFixed() + user.name),
  ),
).is<Map<string, User>>();
typeOf(
  pipe(
    byName,
    mapKeys((name, user) => name.trim() + user.name),
  ),
).is<Record<string, User>>();
typeOf(
  pipe(
    limits,
    mapKeys((name, n) => name.trim() + n.toFixed()),
  ),
).is<Record<string, number>>();
typeOf(pipe(byId, mapKeys(String))).is<Map<string, User>>();
typeOf(mapKeys((id: unknown) => String(id), byId)).is<Map<string, User>>();
export const lowered = mapKeys((key) => key.toLowerCase());
typeOf(pipe(byName, lowered)).is<Record<string, User>>();
typeOf(pipe(counts, lowered)).is<Map<string, number>>();
typeOf(mapKeys({ onCollision: 'first' }, (key) => key.trim())(byName)).is<Record<string, User>>();
typeOf(mapKeys({ onCollision: add }, (key) => key.trim())(limits)).is<Record<string, number>>();
typeOf(mapKeys({ onCollision: add }, (key) => key.length, counts)).is<Map<number, number>>();
typeOf(mapKeys({ onCollision: (a, b) => a + b }, (key) => key.trim(), limits)).is<Record<string, number>>();
typeOf(
  pipe(
    counts,
    mapKeys({ onCollision: (a, b) => a + b }, (key) => key.length),
  ),
).is<Map<number, number>>();
export const summed = mapKeys({ onCollision: add }, (key) => key.trim());
// @ts-expect-error the keys are numbers
lowered(byId);
// @ts-expect-error an array has no keys to rename
lowered(names);
// @ts-expect-error the keys of an object are strings
mapKeys((id: number) => id + 1)(byName);
// @ts-expect-error a user cannot be the key of an object
mapKeys((_: string, user: User) => user)(byName);
// @ts-expect-error users cannot be added
mapKeys({ onCollision: add }, (key) => key.trim())(byName);
// @ts-expect-error the options come first
mapKeys(String, { onCollision: 'first' })(byName);

export const turned = transpose();
typeOf(transpose(grid)).is<Mark[][]>();
typeOf(transpose(pairs)).is<[string[], number[]]>();
typeOf(
  turned([
    [1, 'a'],
    [2, 'b'],
  ]),
).is<[[number, number], [string, string]]>();
typeOf(pipe(grid, transpose())).is<Mark[][]>();
typeOf(pipe(pairs, transpose(), transpose())).is<[string, number][]>();
typeOf([byName].map(lowered)).is<Record<string, User>[]>();
typeOf(pipe(grid, transpose({ missing: '-' }))).is<(Mark | '-')[][]>();
typeOf(transpose({ missing: null }, grid)).is<(Mark | null)[][]>();
// @ts-expect-error the rows are ragged
turned([[1, 2], [3]]);
// @ts-expect-error users are not rows
pipe(users, transpose());

typeOf(densify(counts, null)(names)).is<(number | null)[]>();
typeOf(densify(byName, 'nobody', names)).is<(User | 'nobody')[]>();
typeOf(densify(names, marks, '-')(names)).is<(Mark | '-')[]>();
typeOf(densify(names, marks, '-', names)).is<(Mark | '-')[]>();
typeOf(densify(counts, 0, { into: Float64Array })(names)).is<Float64Array<ArrayBuffer>>();
typeOf(densify(names, [1], 0, { into: Int8Array }, names)).is<Int8Array<ArrayBuffer>>();
typeOf(
  pipe(
    names,
    densify((name) => counts.get(name), 0),
  ),
).is<number[]>();
typeOf(
  pipe(
    names,
    densifyFn((name) => counts.get(name), null),
  ),
).is<(number | null)[]>();
typeOf(densifyFn((name) => counts.get(name), 0, names)).is<number[]>();
typeOf(pipe(names, densifyMap(counts, 0))).is<number[]>();
typeOf(densifyPI(names, marks, null, { duplicates: 'first' })(names)).is<(Mark | null)[]>();
// @ts-expect-error the lookup takes numbers
densifyFn((id: number) => byId.get(id), null)(names);
// @ts-expect-error marks do not fit a typed array
densifyPI(names, marks, '-', { into: Float64Array });
// @ts-expect-error keys need values
densify(names, 0);

typeOf(
  densifyBy(
    users,
    (user) => user.name,
    (user, mark) => user ?? mark,
    marks,
  ),
).is<(User | Mark)[]>();
typeOf(
  pipe(
    marks,
    densifyBy(
      users,
      (user) => user.name,
      (user, mark) => user ?? mark,
    ),
  ),
).is<(User | Mark)[]>();
typeOf(
  densifyBy(
    users,
    (user) => user.name,
    (user) => user?.active,
  )(names),
).is<(boolean | undefined)[]>();
typeOf(
  pipe(
    users,
    densifyGroups(
      users,
      (user) => user.name,
      (group) => group,
      { domainKey: (user) => user.name },
    ),
  ),
).is<User[][]>();
typeOf(
  densifyGroups(
    users,
    (user) => user.name,
    (group) => group,
    { domainKey: (user) => user.name },
    users,
  ),
).is<User[][]>();
densifyBy(
  users,
  (user) => user.name,
  // @ts-expect-error the row may be absent
  (user) => user.active,
);

typeOf(pipe(marks, sparsify(gaps, null))).is<{ keys: Mark[]; values: User[] }>();
typeOf(sparsify(gaps, undefined, marks)).is<{ keys: Mark[]; values: (User | null)[] }>();
typeOf(sparsify([0, 1], 0)(marks)).is<{ keys: Mark[]; values: number[] }>();
