import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/engine/edits.js';
import { fixAll } from '../../server/engine/fix-all.js';
import { ignoreEditsFor } from '../../server/engine/ignore-edits.js';
import { analyser } from '../../server/languages/components/analyser.js';
import { componentOf } from '../../server/languages/components/blocks.js';
import { documentOf, draftOf, filesOf } from '../support/memory.js';

const TAIL = '.map((x, i) => (x % 2 ? i : -1)).filter((i) => i >= 0)';
const CHAIN = `[3, 4]${TAIL}`;
const CALL = 'indicesWhere([3, 4], (x) => x % 2)';
const IMPORT = "import { indicesWhere } from './unchain.esm.js';";
const PAIRS = 'const pairs = [3, 4].map((x, i) => [x, i]);';
const FROM_PAIRS = 'pairs.filter(([x]) => x % 2).map(([, i]) => i)';
const LOOP = 'for (let i = 0; i < xs.length; i++) if (xs[i] > 3) hits.push(i);';

const analysed = (name: string, text: string) => analyser.analyse(documentOf(name, text), filesOf({}), 'full');

function fixed(name: string, text: string, which: 'safe' | 'all' = 'all') {
  const result = fixAll(
    analyser,
    documentOf(name, text),
    draftOf({}),
    (_, { safety }) => which === 'all' || safety.safe,
  );
  expect(result.remaining.syntaxError).toBeUndefined();
  return result.text;
}

test.each([
  ['A.vue', '<script>a</script><script setup lang=ts>b</script>', ['.js a', '.ts b']],
  ['A.vue', `<script setup generic="T extends Map<A, B>, U" lang='tsx'>a</script >`, ['.tsx a']],
  ['A.vue', '<!-- <script>no</script> --><script>a</script>', ['.js a']],
  [
    'A.vue',
    '<template><template v-if="a > b"><br></template><script>no</script></template><script>a</script>',
    ['.js a'],
  ],
  [
    'A.vue',
    `<template>{{ a <b }}{{ '</template><script>' }}<p t="<script>"><li></template><script>a</script>`,
    ['.js a'],
  ],
  ['A.vue', '<template>\n<p v-pre>{{</p>\n</template>\n<script>a}}</script>', ['.js a}}']],
  ['A.vue', '<docs><script>no</script> <!--</docs><style>/* <script> */</style><script>a</script>', ['.js a']],
  ['A.vue', '<template lang="pug">p(a="<b")</template><script>"<!--"</script>', ['.js "<!--"']],
  ['A.vue', '<script src="a.js" /><script lang="coffee">no</script><script>never closed', []],
  ['A.svelte', '<script>b</script><script context="module" lang="ts">a</script>', ['.ts a', '.ts b']],
  ['A.svelte', '<script>b</script><script module>a</script>', ['.js a', '.js b']],
  ['A.svelte', '<script lang="ts" generics="T extends { a: B<C> }">a</script>', ['.ts a']],
  [
    'A.svelte',
    '<svelte:head><script>no</script></svelte:head>{#if a}<script>no</script>{/if}<script>a</script>',
    ['.js a'],
  ],
  [
    'A.svelte',
    '{@html `<script>no</script>`}{a <b}{"}"}<input><A {...b} c={() => d > e} /><script>a</script>',
    ['.js a'],
  ],
  ['A.svelte', `<p t="{a ? "<i>" : b}">it's {s.replace(/[{']/, '')}</p><script>a</script>`, ['.js a']],
  ['A.svelte', '<script type="application/ld+json">{}</script>', []],
])('%s %j has the blocks %j', (name, text, blocks) => {
  const found = componentOf(documentOf(name, text)).blocks;
  expect(found.map(({ extension, start, end }) => `${extension} ${text.slice(start, end)}`)).toEqual(blocks);
});

test.each([
  ['A.vue', '<template>🎉{{ a }}</template>\n<script setup>\n«I\n\n»const a = §;\n</script>\n'],
  ['A.vue', '<script>\r\n«I\r\n\r\n»export default { data: () => ({ a: § }) };\r\n</script>'],
  ['A.svelte', "<script>\n\timport B from './B.svelte';\n«\tI\n»\n\t$: a = §;\n</script>\n<B {a} />"],
  ['A.svelte', '<script>«I\n\n»let a = $derived(§);</script>'],
  ['A.svelte', '<script>\n  const b = §;\n</script>\n<script module>\n«  I\n\n»  const a = §;\n</script>'],
  ['A.vue', `<script>\n${IMPORT}\n</script>\n<script setup>\nconst a = §;\n</script>`],
])('%s is fixed as in %j', (name, text) => {
  const before = text.replace(/«[^»]*»/g, '').replaceAll('§', CHAIN);
  const after = text.replace(/«(\s*)I([^»]*)»/g, `$1${IMPORT}$2`).replaceAll('§', CALL);
  expect(fixed(name, before, 'safe')).toBe(after);
});

test('TypeScript imports its own helper, as a bundler wants it', () => {
  const text = `<script setup lang="ts" generic="T">\nconst on = (xs: number[]) => xs${TAIL}\n</script>`;
  expect(fixed('A.vue', text, 'safe')).toContain("import { indicesWhere } from './unchain.helpers'\n");
});

test('an import hides no name of the template or the other block', () => {
  const script = `<script setup>const a = ${CHAIN};</script>`;
  for (const rest of ['<template>{{ indicesWhere }}</template>', '<script>const indicesWhere = 1;</script>'])
    expect(fixed('A.vue', script + rest)).toContain('const a = unchainIndicesWhere(');
});

describe('a name is removed only where nothing else mentions it', () => {
  const absorbing = `${PAIRS}\nconst odd = ${FROM_PAIRS};`;
  const leaving = (name: string) => `const ${name} = -1;\nconst odd = ${CHAIN.replace('-1', name)};`;

  test.each([
    ['A.vue', 'pairs', absorbing, '<template>{{ pairs }}</template>'],
    ['A.vue', 'pairs', absorbing, '<template><A :pairs /></template>'],
    ['A.vue', 'pairs', absorbing, '<template src="./a.html" />'],
    ['A.vue', 'pairs', absorbing, '<style>p { order: v-bind("pairs.length") }</style>'],
    ['A.vue', 'noHit', leaving('noHit'), '<template><A :no-hit /></template>'],
    ['A.vue', 'none', leaving('none'), '<template>{{ 1-none }}</template>'],
    ['A.svelte', 'none', leaving('none'), '{$none}'],
    ['A.svelte', 'pairs', absorbing, '<script module>const f = () => pairs;</script>'],
    ['A.svelte', 'i', `const xs = [3, 4];\nlet i;\nconst hits = [];\n${LOOP.replace('let ', '')}`, '<b>{i}</b>'],
  ])('%s: %s in %j, %j', (name, variable, code, rest) => {
    const declaration = new RegExp(`(const|let) ${variable}\\b`);
    expect(fixed(name, `<script setup>\n${code}\n</script>`)).not.toMatch(declaration);
    expect(fixed(name, `<script setup>\n${code}\n</script>${rest}`)).toMatch(declaration);
  });
});

test.each([
  ['A.vue', 'let xs = [3, 4];', '<template><p @click="xs = other" /></template>'],
  ['A.svelte', 'let xs = [3, 4];', '<List bind:xs />'],
  ['A.svelte', 'export let xs = [3, 4];', ''],
  ['A.svelte', 'let xs = [3, 4];\nexport { xs as items };', ''],
])('in %s, %j %j may come to hold anything', (name, declaration, markup) => {
  const safetyOf = (code: string, rest: string) =>
    analysed(name, `<script setup>\n${code}\nconst odd = () => xs${TAIL};\n</script>${rest}`).findings[0].fix?.safety
      .safe;
  expect([safetyOf('let xs = [3, 4];', ''), safetyOf(declaration, markup)]).toEqual([true, false]);
});

test.each([
  ['A.svelte', 'js', 'let xs = $state([3, 4]);', true],
  ['A.svelte', 'ts', 'const xs = $derived.by(() => [3, 4]);', true],
  ['A.svelte', 'ts', 'const { xs }: { xs: number[] } = $props();', true],
  ['A.svelte', 'js', 'let { xs = [] } = $props();', false],
  ['A.svelte', 'js', '$: xs = load();', false],
  ['A.vue', 'ts', 'const { xs } = withDefaults(defineProps<{ xs: number[] }>(), {});', true],
  ['A.vue', 'js', "const { xs } = defineProps(['xs']);", false],
])('in %s and %s, after %j, a fix is safe: %s', (name, lang, declaration, safe) => {
  const text = `<script setup lang="${lang}">\n${declaration}\nconst odd = () => xs${TAIL};\n</script>`;
  expect(analysed(name, text).findings).toMatchObject([{ fix: { safety: { safe } } }]);
  expect(fixed(name, text)).toContain(`${declaration}\nconst odd = () => indicesWhere(xs, (x) => x % 2);\n</script>`);
});

test("the other block's declarations hide the globals of those names", () => {
  const script = '<script setup>const a = [3, 4].map((x, i) => (x ? i : null)).filter(Boolean);</script>';
  expect(analysed('A.vue', script).findings).toMatchObject([{ rule: 'lost-index-zero' }]);
  expect(analysed('A.vue', `${script}<script>const Boolean = () => true;</script>`).findings).toEqual([]);
});

test.each([
  ['moves code into `$:`', `${PAIRS}\n$: odd = ${FROM_PAIRS};`],
  ['moves code into `$derived`', `${PAIRS}\nconst odd = $derived(${FROM_PAIRS});`],
  ["moves code into a prop's default", `${PAIRS}\nexport let odd = ${FROM_PAIRS};`],
  ['drops what a parent passed', `const xs = [3, 4];\nexport let hits = [];\n${LOOP}`],
  [
    'changes what `$:` waits for',
    `let m = 2;\nexport const bump = () => m++;\n$: odd = [3, 4].map((x, i) => [x, i, m]).filter(([x]) => x % 2).map(([, i]) => i);`,
  ],
])('in Svelte, no fix %s', (_, code) => {
  const text = `<script>\n${code}\n</script>`;
  expect([fixed('A.svelte', text) === text, fixed('A.vue', text) === text]).toEqual([true, false]);
});

test.each([
  'defineProps({ a: { default: () => § } });',
  'const props = withDefaults(defineProps<{ a?: number[] }>(), { a: () => § });',
  'const { a = § } = defineProps<{ a?: number[] }>();',
  'const a = defineModel({ default: () => § });',
  'defineOptions({ data: () => § });',
  'defineEmits({ a: () => §.length > 0 });',
])('Vue hoists %j, so a fix there may import its function but not inline it', (macro) => {
  const sfc = (code: string) => `<script setup lang="ts">\n${code.replaceAll('§', CHAIN)}\n</script>`;
  const untitled = { path: undefined, extension: '.vue', text: sfc(`${macro}\nconst b = §;`) };
  const inlined = fixAll(analyser, untitled, draftOf({}), () => true).text;
  expect(inlined).toContain(`${macro.replace('§', CHAIN)}\nconst b = ${CALL};`);
  expect(fixed('A.vue', inlined)).toBe(inlined);
  expect(fixed('A.vue', sfc(macro))).toContain(macro.replace('§', CALL));
});

test('`$:` need not wait for a constant', () => {
  expect(
    fixed('A.svelte', `<script>\nconst NONE = -1;\n$: odd = ${CHAIN.replace('-1', 'NONE')};\n</script>`),
  ).toContain(CALL);
});

test('a loop is rewritten inside `$:`', () => {
  const text = `<script>\nconst xs = [3, 4];\nlet hits;\n$: {\n  hits = [];\n  ${LOOP}\n}\n</script>{hits}`;
  expect(fixed('A.svelte', text)).toContain('$: {\n  hits = indicesWhere(xs, (x) => x > 3);\n}');
});

test('a syntax error is placed in the file, and leaves findings without fixes', () => {
  const text = `<p />\n<script>\nconst a = ${CHAIN};\nconst b = \`\n</script>`;
  const { findings, syntaxError } = analysed('A.svelte', text);
  expect([findings.map(({ fix }) => fix), syntaxError?.offset]).toEqual([[undefined], text.indexOf('</script>')]);
});

test('ignore comments are read and written in either block, and read in the markup', () => {
  const text = `<script>\n  f(${CHAIN});\n</script>\n<script setup>\n  g(${CHAIN});\n</script>`;
  const edits = ignoreEditsFor(analysed('A.vue', text).findings[1], text, analyser.outline(documentOf('A.vue', text))!);
  const texts = [
    applyEdits(text, [edits.statement]),
    applyEdits(text, [edits.file]),
    `<!-- unchain-ignore-file -->\n${text}`,
    `<template>// unchain-ignore-file</template>\n${text}`,
  ];
  expect(texts[0]).toContain('<script setup>\n  // unchain-ignore indices-where\n  g(');
  expect(texts.map((each) => analysed('A.vue', each).findings.length)).toEqual([1, 0, 0, 2]);
});

test.each([
  [
    'A.vue',
    `<!-- a --><script setup lang="ts">\n// unchain-ignore scan\nf(${CHAIN})\n</script><template><p :a="b">{{ c }}</p></template>`,
  ],
  [
    'A.svelte',
    `{#if a}<p b="{c}" {d} e=f>{'}'}</p>{/if}<script>\n$: g = ${CHAIN} /* unchain-ignore scan */\n</script>`,
  ],
])('%s with any stretch missing has no finding outside its text', (name, whole) => {
  const texts = Array.from(whole).flatMap((_, cut) => [
    whole.slice(0, cut),
    whole.slice(0, cut) + whole.slice(cut + 3),
  ]);
  const findings = texts.flatMap((text) =>
    analyser
      .analyse(documentOf(name, text), filesOf({}), 'syntax')
      .findings.map(({ span }) => text.slice(span.start, span.end)),
  );
  expect(findings).toContain(CHAIN);
  expect(findings.filter((code) => !/\.filter\([^]*\)$/.test(code) || code.includes('script>'))).toEqual([]);
});
