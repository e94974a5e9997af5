import { describe, expect, test } from 'vitest';
import { markupOf, type Framework } from '../../server/languages/components/markup.js';

const CODE = 'const theme = {font: {size: 12}};';

function scriptsAfter(markup: string, framework: Framework): string[] {
  const text = `${markup}\n<script>${CODE}</script>\n`;
  return markupOf(text, framework)
    .topLevel.filter(({ name }) => name === 'script')
    .map(({ content }) => text.slice(content.start, content.end));
}

const SVELTE = {
  'a regular expression': [
    String.raw`{#if /^\{/.test(text)}<p>JSON</p>{/if}`,
    String.raw`{#if /^https?:\/\//.test(url)}link{/if}`,
    String.raw`<Field pattern={/^https?:\/\//} />`,
    `{#if a && /['"]/.test(text)}<p>it's</p>{/if}`,
    '{#if a}b{:else if !/{/.test(c)}d{/if}',
    '{lines.filter((line) => /{/.test(line))}',
    '{text.split(/[/{]/)}',
    '<List keep={(line) => { return /{/.test(line); }} />',
  ],
  'a division': [
    '{a / 2}',
    '{f(a) / 2}',
    '{a[0] / 2}',
    '{a++ / 2}',
    '{a! / 2}',
    '{a.in / 2}',
    '{type / 2}',
    '{1 / 2}',
  ].map((division) => `<b>${division}</b>`),
  'a template in a template': [
    '<a href={`${secure ? `https://a` : b}/c`}>a</a>',
    '{`${a} ${b ? `{` : ""} ${{ c }.c}`}',
    '{`${`}<b>`}`}',
  ],
  'a comment': [
    "{/* it's { */ a}",
    '{a // {\n}',
    '<List\n  // see <Item>\n  a="b" />',
    '<input /* a > <b> */ value="https://a">',
  ],
  'an element without its end tag': [
    '<p>a<p>b</p>',
    '<p>a<div>b</div>',
    '<li>a<li>b</li>',
    '<dt>a<dd>b</dd>',
    '<option>a<option>b</option>',
    '<td>a<td>b</td>',
    '<keygen>',
  ],
  'code in a textarea': ["<textarea>{'</textarea><b>'}</textarea>"],
  'a script that is not at the top level': [
    '{ #if a}<script>no</script>{ /if}',
    '<Éditeur><script>no</script></Éditeur>',
    '<p><b></b><script>no</script></p>',
  ],
};

const VUE = {
  'an open {{ under v-pre': [
    '<template><p>Type <code v-pre>{{</code> to begin</p></template>',
    '<template><div v-pre><div>a</div><b>{{</b></div></template>',
  ],
  'code that follows v-pre': [
    "<template><p v-pre>a</p>{{ '<template>' }}</template>",
    "<template><br v-pre>{{ '<template>' }}</template>",
  ],
  'a {{ that is still being typed': ['<template>\n  <p>{{ a</p>\n</template>'],
  'a brace in a tag': ['<template><p {a>b</p></template>'],
  'a template with a language': [
    '<template lang="pug">\np {{ a <b }}\n  | <template>\n</template>',
    '<template lang=""><template v-if="a">b</template><script>no</script></template>',
  ],
  'an end tag in capitals': ['<style>a {}</STYLE>'],
};

describe.each([
  ['svelte', SVELTE],
  ['vue', VUE],
] as const)('in %s, the script is found after', (framework, kinds) => {
  const cases = Object.entries(kinds).flatMap(([kind, markups]) => markups.map((markup: string) => [kind, markup]));
  test.each(cases)('%s: %j', (_, markup) => expect(scriptsAfter(markup, framework)).toEqual([CODE]));
});

test.each([
  ['svelte', 'generics', "T extends { a: B<C> } | '{'"],
  ['vue', 'generic', 'T extends Foo<X>'],
] as const)("in %s, a script's %s is text", (framework, name, value) => {
  const [script] = markupOf(`<script ${name}="${value}" lang="ts">a</script>`, framework).topLevel;
  expect(Object.fromEntries(script!.attributes)).toEqual({ [name]: value, lang: 'ts' });
});
