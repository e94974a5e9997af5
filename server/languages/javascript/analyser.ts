import { Unworkable, type Analyser } from '../../engine/language.js';
import { analyse } from './analyse.js';
import { apply } from './apply.js';
import { helperText } from './supply/helper-file.js';

/** The parser and every walk of its tree recurse. */
function withinStack<Args extends unknown[], Result>(work: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      throw error instanceof RangeError && /call stack/.test(error.message)
        ? new Unworkable('it is nested too deeply')
        : error;
    }
  };
}

export const analyser: Analyser = { analyse: withinStack(analyse), apply: withinStack(apply), helperText };
