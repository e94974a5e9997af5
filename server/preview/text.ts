/** A preview as plain text, for a terminal or an editor without the panel. */
import type { Picture, Preview, Rewrite } from '../../shared/preview.js';

/** `advice` says how to give a value for a name. */
export function previewAsText(preview: Preview, advice: (name: string) => string): string {
  const { inputs, stages, logs, rewrite } = preview;
  const sections: [title: string, lines: readonly string[]][] = [
    [
      'Inputs',
      inputs.map(({ name, origin, note, text }) => `${name} = ${text}  // ${origin}${note ? `: ${note}` : ''}`),
    ],
    [
      'Stages',
      stages.length > 1 || !preview.ok
        ? stages.map(
            ({ code, text, length }) => `${code}\n${indent(`${length === undefined ? '' : `(${length}) `}${text}`)}`,
          )
        : [],
    ],
    ['Console', logs],
    preview.ok
      ? ['Result', [preview.text, ...remarksOn(preview.picture)]]
      : [
          'Error',
          [preview.error.message, ...(preview.error.missing === undefined ? [] : [advice(preview.error.missing)])],
        ],
    [rewrite?.title ?? '', rewrite ? [rewrite.code, ...verdictOn(rewrite)] : []],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [title, ...lines.map(indent)].join('\n'))
    .join('\n\n');
}

const indent = (text: string): string => `  ${text.replaceAll('\n', '\n  ')}`;

function verdictOn({ same, text, unsafe }: Rewrite): string[] {
  const verdict =
    same === undefined ? `Not compared. ${text}` : same ? 'Same value on these inputs.' : `A different value: ${text}`;
  return [verdict, ...(unsafe === undefined ? [] : [`Unsafe: ${unsafe}.`])];
}

/** What the picture shows that the value's text does not. */
function remarksOn(picture: Picture | undefined): string[] {
  const listing = (label: string, items: readonly (string | number)[]): string[] =>
    items.length > 0 ? [`${label}: ${items.join(', ')}`] : [];
  switch (picture?.kind) {
    case 'indices':
      return listing(
        'Lost indices',
        picture.cells.flatMap(({ state }, index) => (state === 'lost' ? [index] : [])),
      );
    case 'domain':
      return listing(
        'Filled gaps',
        picture.cells.filter(({ filled }) => filled).map(({ key }) => key),
      );
    case 'grid':
      return listing(
        'Rows that are one array with an earlier row',
        picture.rows.flatMap(({ sameAs }, index) => (sameAs === undefined ? [] : [index])),
      );
    case 'keys':
      return picture.groups
        .filter(({ sources }) => sources.length > 1)
        .map(({ key, sources }) => {
          const winner = sources.find(({ won }) => won);
          const outcome = winner ? `the value of ${winner.key} wins` : 'their values are merged';
          return `${sources.map((source) => source.key).join(', ')} collide as ${key}: ${outcome}`;
        });
    default:
      return [];
  }
}
