import type { Language } from '../../engine/language.js';
import { mayHaveFindings } from '../javascript/prefilter.js';

/** Vue and Svelte files, whose script blocks are analysed as JavaScript or TypeScript. */
export const components: Language = {
  extensions: ['.vue', '.svelte'],
  languageIds: { vue: '.vue', svelte: '.svelte' },
  mayHaveFindings,
  load: async () => (await import('./analyser.js')).analyser,
};
