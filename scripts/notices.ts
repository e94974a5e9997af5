/** The licences of the packages that the bundles hold, which must travel with them. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

/** For the packages that hold no licence file of their own. */
const NOT_SHIPPED: Readonly<Record<string, string[]>> = {
  'scalameta-parsers': [
    'Copyright 2014-2018 EPFL, and 2016-2018 Twitter, Inc. Its terms are in LICENSE.md at https://github.com/scalameta/scalameta.',
  ],
  imurmurhash: [
    'Copyright 2013 Gary Court and Jens Taylor. Its terms are in the README at https://github.com/jensyt/imurmurhash-js.',
  ],
};

export function noticesFor(metafiles: readonly Metafile[]): string {
  const folders = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set(folders)].sort().map(noticeOf);
  return ['Unchain bundles the following packages.', ...notices].join(`\n\n${'='.repeat(80)}\n\n`) + '\n';
}

function noticeOf(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string | undefined>;
  const { name = folder, version = '', license } = manifest;
  const texts = readdirSync(folder)
    .filter((file) => /licen[sc]e|notice/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  texts.push(...(NOT_SHIPPED[name] ?? []));
  if (texts.length === 0) throw new Error(`${name} is bundled, and ships no licence text`);
  return [`${name} ${version}${license === undefined ? '' : ` (${license})`}`, ...texts].join('\n\n');
}
