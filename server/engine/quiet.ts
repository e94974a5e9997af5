import { NO_FILES, type Analyser, type Document, type Files } from './language.js';

/** `Analyser.isQuiet` by way of an analysis, which counts only if it asked nothing of other files. */
export function isQuietBy(analyse: Analyser['analyse'], document: Document): boolean {
  let hasAsked = false;
  const files = new Proxy(
    { ...NO_FILES },
    {
      get(target, key: keyof Files) {
        hasAsked = true;
        return target[key];
      },
    },
  );
  const { findings, undecided, syntaxError } = analyse(document, files, 'glance');
  return findings.length === 0 && undecided.length === 0 && !syntaxError && !(hasAsked as boolean);
}
