/** The elements that HTML lets go without an end tag. */

export const isVoid = (name: string): boolean =>
  /^(area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/.test(name);

const ENDED_BY: readonly (readonly [open: RegExp, next: RegExp])[] = [
  [/^p$/, /^(address|article|aside|blockquote|div|[dou]l|fieldset|footer|form|h[1-6r]|header|hgroup)$/],
  [/^p$/, /^(main|menu|nav|p|pre|section|table)$/],
  [/^li$/, /^li$/],
  [/^d[dt]$/, /^d[dt]$/],
  [/^r[pt]$/, /^r[pt]$/],
  [/^option$/, /^opt(ion|group)$/],
  [/^optgroup$/, /^optgroup$/],
  [/^t(head|body|foot)$/, /^t(body|foot)$/],
  [/^tr$/, /^t(r|body)$/],
  [/^t[dh]$/, /^t[dhr]$/],
];

/** In `<li>one<li>two</li>`, the second start tag ends the first element. */
export const isEndedBy = (open: string, next: string): boolean =>
  ENDED_BY.some(([ended, ending]) => ended.test(open) && ending.test(next));
