import type ts from 'typescript';
import { remembered } from './remembered.js';

/** Whether a file's text matches, which is tested once. It spares most files a search that each finding would repeat. */
export const mentions = (pattern: RegExp): ((file: ts.SourceFile) => boolean) =>
  remembered(({ text }: ts.SourceFile) => pattern.test(text));
