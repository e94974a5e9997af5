import { NO_FILES, type Analyser, type Document, type Files } from './language.js';

/** `Analyser.isQuiet` by way of an analysis, which counts only if it asked nothing of other files. */
export function isQuietBy(analyse: Analyser['analyse'], document: Document): boolean {
  let hasAsked = false;
  const get = (target: Files, key: keyof Files): unknown => {
    hasAsked = true;
    return Reflect.get(target, key);
  };
  const files = new Proxy({ ...NO_FILES }, { get });
  const { findings, undecided, syntaxError } = analyse(document, files, 'glance');
  return findings.length === 0 && undecided.length === 0 && !syntaxError && !(hasAsked as boolean);
}
