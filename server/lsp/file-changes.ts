import { extname } from 'node:path';
import { FileChangeType, type FileEvent } from 'vscode-languageserver/node';
import { extensionFor } from '../languages/index.js';

const PROJECT_FILE = /\/((package|[jt]sconfig[^/]*|unchain)\.json|\.gitignore|[^/]*\.d\.[cm]?ts)$/;

/** A `project` file can change the findings of any other. Most of what a watcher reports changes none. */
export function kindOfChange({ uri, type }: FileEvent): 'project' | 'source' | undefined {
  if (uri.includes('/node_modules/')) return uri.endsWith('/package.json') ? 'project' : undefined;
  if (uri.includes('/.git/')) return undefined;
  if (PROJECT_FILE.test(uri)) return 'project';
  // A folder that comes or goes is reported without its files, and nothing says that it was a folder.
  const mayBeFolder = type === FileChangeType.Deleted || (type === FileChangeType.Created && extname(uri) === '');
  return mayBeFolder || extensionFor(uri) !== undefined ? 'source' : undefined;
}
