import type { Framework } from './markup.js';

/** A function that a framework's compiler provides, and that no import brings the type of. */
export interface Macro {
  readonly name: string;
  /** The uses that `type` is true of. */
  readonly use: RegExp;
  readonly type: string;
}

export const MACROS: Readonly<Record<Framework, readonly Macro[]>> = {
  svelte: [
    { name: '$state', use: /\$state(\.raw)?\s*[(<]/, type: '{ <T>(value: T): T; raw<T>(value: T): T }' },
    { name: '$derived', use: /\$derived(\.by)?\s*[(<]/, type: '{ <T>(value: T): T; by<T>(f: () => T): T }' },
  ],
  vue: [
    { name: 'defineProps', use: /\bdefineProps\s*</, type: '<T>() => Readonly<T>' },
    { name: 'withDefaults', use: /\bwithDefaults\s*\(/, type: '<T>(props: T, defaults: object) => T' },
  ],
};
