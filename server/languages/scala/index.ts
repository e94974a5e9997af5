import type { Language } from '../../engine/language.js';

export const scala: Language = {
  extensions: ['.scala', '.sc'],
  languageIds: { scala: '.scala' },
  load: async () => (await import('./analyser.js')).analyser,
};
