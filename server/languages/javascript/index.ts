import type { Language } from '../../engine/language.js';
import { mayHaveFindings } from './prefilter.js';

export const javascript: Language = {
  extensions: ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'],
  languageIds: { javascript: '.js', javascriptreact: '.jsx', typescript: '.ts', typescriptreact: '.tsx' },
  mayHaveFindings,
  load: async () => (await import('./analyser.js')).analyser,
};
