import { withinStack, type Analyser } from '../../engine/language.js';
import { analyse } from './analyse.js';
import { apply } from './apply.js';
import { helperText } from './supply/helper-file.js';

export const analyser: Analyser = { analyse: withinStack(analyse), apply: withinStack(apply), helperText };
