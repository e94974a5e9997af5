/** How the site comes by a value: through a name, a property, an element, a getter, a call or a link that may fail. */
import type { Draft } from '../draft.js';
import type { Parameter, World } from '../world.js';

export interface Reached {
  /** The value as an operand. */
  readonly it: string;
  /** The value and the link to a member of it: `xs.` or `maybe?.`. */
  readonly dot: string;
}

export const plainly = (it: string): Reached => ({ it, dot: `${it}.` });

/** `start` is the expression that has the value, where that is not the parameter itself. */
export function reach(draft: Draft, slot: string, parameter: Parameter, start = draft.use(parameter)): Reached {
  const { type, empty, other } = parameter;
  const isParameter = start === parameter.name;
  const isScalar = !parameter.changes;
  let place = isParameter ? start : '';
  const at = (it: string) => plainly((place = it));
  const made = (it: string) => ((place = ''), plainly(it));
  const given = (stem: string, written: string, wrap: (value: unknown, world: World) => unknown) =>
    draft.given(stem, written, (world) => wrap(world.valueFor(parameter), world));
  const field = () => draft.fresh('field');
  const optionally = (it: string, dot: string): Reached => {
    draft.mayBeAbsent = true;
    return { it: `(${it} ?? ${empty})`, dot };
  };
  const guardedBy = (guard: string, it: string) => {
    draft.guards.push(draft.pick(true, true, false) ? guard : draft.local('ready', (n) => `const ${n} = ${guard};`));
    return plainly(it);
  };
  const maybe = () => given('maybe', `(${type}) | undefined`, (value, world) => world.unless(value, undefined));
  const shelf = () => given('shelf', `(${type})[]`, (value, world) => world.unless([value], []));
  const boxes = (key: string) =>
    given('boxes', `{ ${key}: ${type} }[]`, (value, world) => world.unless([{ [draft.inFile(key)]: value }], []));
  const maybeBox = (key: string) =>
    given('box', `{ ${key}: ${type} } | null`, (value, world) => world.unless({ [draft.inFile(key)]: value }, null));
  const withField = (write: (key: string) => Reached) => () => write(field());
  const getter = (body: string) =>
    withField((key) => {
      const member = `get ${key}(): ${type} { return ${body}; }`;
      const holder = draft.pick(`{ ${member} }`, `new (class { ${member} })()`);
      return made(`${draft.local('view', (name) => `const ${name} = ${holder};`)}.${key}`);
    });
  const otherwise = other?.replaceAll('IT', start);

  const reached = draft.twist(
    slot,
    plainly(start),
    {
      Plain: {
        alias: () => plainly(draft.local('alias', (name) => `const ${name} = ${start};`)),
        variable: () => at(draft.local('current', (name) => `${draft.pick('let', 'var')} ${name} = ${start};`)),
        destructured: () => plainly(draft.local('part', (name) => `const { ${name} } = { ${name}: ${start} };`)),
        property: withField((key) => at(`${draft.local('box', (n) => `const ${n} = { ${key}: ${start} };`)}.${key}`)),
        'property of an argument':
          isParameter &&
          withField((key) => {
            const box = given('box', `{ ${key}: ${type} }`, (value, world) => {
              const holder = { [draft.inFile(key)]: value };
              world.harms.push(() => (holder[draft.inFile(key)] = Array.isArray(value) ? value.toReversed() : value));
              return holder;
            });
            return at(`${box}.${key}`);
          }),
        'assigned later': () => at(draft.local('late', (name) => `let ${name}: ${type};\n${name} = ${start};`)),
        'element of a literal': () => at(`${draft.local('pair', (name) => `const ${name} = [${start}];`)}[0]`),
      },
      Timing: {
        call: () => made(`${draft.local('load', (name) => `const ${name} = () => ${start};`)}()`),
        'logged call': () => made(`note(${start})`),
        'unseen call':
          isParameter &&
          (() => made(`${given('load', `() => ${type}`, (value, world) => () => (world.log('load'), value))}()`)),
        'getter of changing state': !!other && getter(`count % 2 ? ${otherwise} : ${start}`),
        'chosen by changing state': !!other && (() => made(`(count % 2 ? ${otherwise} : ${start})`)),
        element: isParameter && !isScalar && (() => plainly(`${shelf()}[0]`)),
        'property of an element': isParameter && withField((key) => made(`${boxes(key)}[0].${key}`)),
        'optional link': isParameter && !!empty && (() => ((name) => optionally(name, `${name}?.`))(maybe())),
        'optional link after parentheses':
          isParameter &&
          !!empty &&
          (() => {
            const name = maybe();
            const inner = draft.pick(
              name,
              `${name} as ${type}`,
              `${name} ?? undefined`,
              `count < 0 ? ${empty} : ${name}`,
            );
            return optionally(name, `(${inner})?.`);
          }),
        'optional element':
          isParameter && !!empty && (() => ((name) => optionally(`${name}[0]`, `${name}[0]?.`))(shelf())),
        'optional holder':
          isParameter && !!empty && withField((key) => ((it) => optionally(it, `${it}.`))(`${maybeBox(key)}?.${key}`)),
        'guarded element':
          isParameter &&
          withField((key) => ((name) => guardedBy(`${name}.length > 0`, `${name}[0].${key}`))(boxes(key))),
        'tested element':
          isParameter &&
          withField((key) => {
            const name = draft.local('leading', (n) => `const ${n} = ${boxes(key)}[0];`);
            return guardedBy(name, `${name}.${key}`);
          }),
        'guarded assertion':
          isParameter &&
          withField((key) => ((name) => guardedBy(`${name} !== null`, `${name}!.${key}`))(maybeBox(key))),
        'guarded cast':
          isParameter && (() => ((name) => guardedBy(`${name} !== undefined`, `(${name} as ${type})`))(maybe())),
        'declared after a closure': () => {
          const name = draft.fresh('pending');
          draft.afterwards.push(`const ${name}: ${type} = ${start};`);
          return made(`${draft.local('read', (read) => `const ${read} = () => ${name};`)}()`);
        },
      },
      Values: {
        getter: getter(start),
        'getter of a copy': !isScalar && getter(`structuredClone(${start})`),
        copy: !isScalar && (() => made(`structuredClone(${start})`)),
      },
      Types: {
        cast: () => plainly(`(${start} as ${type})`),
        assertion: () => plainly(`${start}!`),
        satisfies: () => plainly(`(${start} satisfies ${type})`),
        'cast from unknown': () =>
          plainly(`(${draft.local('raw', (n) => `const ${n}: unknown = ${start};`)} as ${type})`),
        narrowed: isParameter && (() => ((name) => (draft.guards.push(`${name} !== undefined`), at(name)))(maybe())),
        'narrowed, then assigned': () => {
          const name = draft.local('known', (n) => `let ${n}: (${type}) | undefined = ${start};`);
          draft.afterwards.push(`${name} = undefined;`);
          return plainly(name);
        },
        'narrowed property': withField((key) => {
          const box = draft.local('box', (name) => `const ${name}: { ${key}?: ${type} } = { ${key}: ${start} };`);
          draft.guards.push(`${box}.${key} !== undefined`);
          return plainly(`${box}.${key}`);
        }),
        'assigned in a callback': () =>
          at(draft.local('late', (name) => `let ${name}: ${type};\n[0].forEach(() => { ${name} = ${start}; });`)),
      },
    },
    isScalar ? 2 : 4,
  );
  if (isParameter) draft.targets.push({ parameter, place });
  return reached;
}

/** Puts the guards that are still due around this expression, or leaves them to be put around the whole site. */
export function guarded(draft: Draft, value: string, fallback: string): string {
  const form = draft.pick('outside', 'then', 'then', 'else');
  if (draft.guards.length === 0 || form === 'outside') return value;
  const guard = draft.guards.splice(0).join(' && ');
  return form === 'then' ? `(${guard} ? ${value} : ${fallback})` : `(!(${guard}) ? ${fallback} : ${value})`;
}
