import type { Language } from '../../engine/language.js';

export const javascript: Language = {
  extensions: ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'],
  languageIds: { javascript: '.js', javascriptreact: '.jsx', typescript: '.ts', typescriptreact: '.tsx' },
  load: async () => (await import('./analyser.js')).analyser,
};
