import { configured } from '../../engine/configured.js';
import { withinStack, type Analyser } from '../../engine/language.js';
import { analyse } from './analyse.js';
import { apply } from './apply.js';
import { helperText } from './supply/helper-file.js';
import { outline } from './syntax/outline.js';

export const analyser: Analyser = configured({
  analyse: withinStack((document, files, depth) => analyse(document, files, depth)),
  apply: withinStack(apply),
  outline: withinStack(outline),
  helperText,
});
