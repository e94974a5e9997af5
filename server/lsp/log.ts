import type { Connection } from 'vscode-languageserver/node';
import { Unworkable } from '../engine/language.js';

export function logFailure({ console }: Connection, uri: string, error: unknown): void {
  if (error instanceof Unworkable) console.info(`Skipped ${uri}: ${error.message}.`);
  else console.error(`Failed on ${uri}: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`);
}
