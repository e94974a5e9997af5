import { extname } from 'node:path';
import type { Analyser, Document, Language } from '../engine/language.js';
import { components } from './components/index.js';
import { javascript } from './javascript/index.js';
import { scala } from './scala/index.js';

const LANGUAGES: readonly Language[] = [javascript, scala, components];

export const EXTENSIONS = LANGUAGES.flatMap(({ extensions }) => extensions);

/** The extension that selects the dialect: the file's own if it is a supported one, or else the language id's. */
export function extensionFor(path: string | undefined, languageId = ''): string | undefined {
  const own = extname(path ?? '').toLowerCase();
  if (EXTENSIONS.includes(own)) return own;
  return LANGUAGES.flatMap(({ languageIds }) => Object.entries(languageIds)).find(([id]) => id === languageId)?.[1];
}

function languageFor(extension: string | undefined): Language {
  const language = LANGUAGES.find(({ extensions }) => extension !== undefined && extensions.includes(extension));
  if (!language) throw new Error(`no language has the extension ${extension ?? '(none)'}`);
  return language;
}

export const mayHaveFindings = ({ extension, text }: Document): boolean =>
  languageFor(extension).mayHaveFindings?.(text) ?? true;

export const analyserFor = async (extension: string | undefined): Promise<Analyser> => languageFor(extension).load();
