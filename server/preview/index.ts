import { Unworkable } from '../engine/language.js';
import { components } from '../languages/components/index.js';
import { javascript } from '../languages/javascript/index.js';
import { scala } from '../languages/scala/index.js';
import type { PreviewLanguage, Previewer } from './previewer.js';

const LANGUAGES: readonly PreviewLanguage[] = [
  {
    extensions: javascript.extensions,
    isSandboxed: true,
    load: async (bundles) => new (await import('./javascript/previewer.js')).JavaScriptPreviewer(bundles),
  },
  {
    extensions: components.extensions,
    isSandboxed: true,
    load: async (bundles) => new (await import('./javascript/components.js')).ComponentPreviewer(bundles),
  },
  {
    extensions: scala.extensions,
    isSandboxed: false,
    load: async () => new (await import('./scala/previewer.js')).ScalaPreviewer(),
  },
];

export const previewLanguageFor = (extension: string | undefined): PreviewLanguage | undefined =>
  LANGUAGES.find(({ extensions }) => extension !== undefined && extensions.includes(extension));

const loaded = new Map<PreviewLanguage, Promise<Previewer>>();

export function previewerFor(extension: string): Promise<Previewer> {
  const language = previewLanguageFor(extension);
  if (!language) throw new Unworkable(`there is no preview for ${extension} files`);
  const previewer = loaded.get(language) ?? language.load(__dirname);
  loaded.set(language, previewer);
  return previewer;
}
