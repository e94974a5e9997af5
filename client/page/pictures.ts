import type { KeyGroup, Picture } from '../../shared/preview.js';
import { element, scrolling, type Child } from './element.js';

type Kind<Name> = Picture & { kind: Name };

export function drawPicture(picture: Picture): HTMLElement {
  const [drawing, caption] = partsOf(picture);
  const notes = [caption, picture.more > 0 && `… ${picture.more} more`].filter(Boolean);
  return element('figure', picture.kind, drawing, notes.length > 0 && element('figcaption', '', notes.join(' ')));
}

function partsOf(picture: Picture): [drawing: HTMLElement, caption: string] {
  switch (picture.kind) {
    case 'indices':
      return indices(picture);
    case 'domain':
      return domain(picture);
    case 'keys':
      return keys(picture);
    case 'grid':
      return grid(picture);
    case 'table':
      return [
        table(
          ['', ...picture.columns],
          picture.rows.map((cells, index) => row(String(index), cells)),
        ),
        '',
      ];
  }
}

/** Each state has a word, so that colour never carries it alone. */
const cell = (state: string, label: string, text: string, mark: string): HTMLElement =>
  element('li', state, element('span', 'label', label, element('span', 'mark', mark)), element('code', '', text));

function indices({ cells }: Kind<'indices'>): [HTMLElement, string] {
  const marks = { match: '✓', lost: 'lost', other: '' };
  const drawn = cells.map(({ state, text }, index) => cell(state, String(index), text, marks[state]));
  const isLosing = cells.some(({ state }) => state === 'lost');
  return [
    element('ol', 'cells', ...drawn),
    isLosing ? 'The element marked “lost” matches, but its index is not in the result.' : '',
  ];
}

function domain({ cells }: Kind<'domain'>): [HTMLElement, string] {
  const drawn = cells.map(({ key, text, filled }) => cell(filled ? 'filled' : 'match', key, text, filled ? 'gap' : ''));
  return [element('ol', 'cells', ...drawn), ''];
}

function keys({ groups }: Kind<'keys'>): [HTMLElement, string] {
  const collisions = groups.filter(({ sources }) => sources.length > 1).length;
  const rowsOf = ({ key, text, sources }: KeyGroup): HTMLElement[] =>
    sources.map((source, index) => {
      const outcome =
        sources.length === 1 ? '' : source.won ? 'won' : sources.some(({ won }) => won) ? 'lost' : 'merged';
      const shared =
        index === 0
          ? [key, text].map((each) => Object.assign(element('td', '', each), { rowSpan: sources.length }))
          : [];
      const own = [source.key, source.text].map((each) => element('td', 'source', each));
      return element('tr', outcome, ...own, element('td', 'mark', outcome), ...shared);
    });
  const caption =
    collisions === 0 ? 'No keys collide.' : `Keys collide in ${collisions} ${collisions > 1 ? 'places' : 'place'}.`;
  return [table(['Old key', 'Value', '', 'New key', 'Value'], groups.flatMap(rowsOf)), caption];
}

function grid({ rows }: Kind<'grid'>): [HTMLElement, string] {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const drawn = rows.map(({ cells, more, sameAs }, index) => {
    const isShared = sameAs !== undefined || rows.some((other) => other.sameAs === index);
    const remarks = [more > 0 && `… ${more} more`, sameAs !== undefined && `same array as row ${sameAs}`].filter(
      Boolean,
    );
    const made = row(String(index), cells, remarks.length > 0 && element('td', 'mark', remarks.join(', ')));
    return Object.assign(made, { className: isShared ? 'shared' : '' });
  });
  const caption = rows.some(({ sameAs }) => sameAs !== undefined)
    ? 'Writing to one of the shared rows changes them all.'
    : '';
  return [table(['', ...Array.from({ length: width }, (_, column) => String(column))], drawn), caption];
}

const row = (heading: string, cells: readonly string[], last?: Child): HTMLElement =>
  element('tr', '', element('th', '', heading), ...cells.map((text) => element('td', '', text)), last);

function table(headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  const head = element('thead', '', element('tr', '', ...headings.map((heading) => element('th', '', heading))));
  return scrolling(element('div', 'wide', element('table', '', head, element('tbody', '', ...rows))));
}
