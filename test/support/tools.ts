import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs on the PATH. Without one, the caller's test is skipped, except under CI. */
export function findTool(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  if (found) return found;
  const missing = `${names.join(' or ')} is not on the PATH`;
  if (process.env.CI) throw new Error(`${missing}, and CI skips nothing`);
  console.warn(`Skipped: ${missing}.`);
  return undefined;
}
