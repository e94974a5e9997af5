import { Range, workspace, type Command, type TextDocument, type Uri } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { fixAllActionFor } from '../fix-all.js';

/** All of one file's safe fixes as one replacement, so that nobody can accept a call and decline its import. */
export interface Proposal {
  readonly uri: Uri;
  readonly before: string;
  readonly after: string;
  readonly range: Range;
  readonly text: string;
  /** Writes the helper files that the new text imports. */
  readonly command?: Pick<Command, 'command' | 'arguments'>;
}

/** Gives nothing for a file with no safe fix, and throws for one that the editor would damage. */
export async function proposalFor(client: LanguageClient, uri: Uri): Promise<Proposal | undefined> {
  const document = await workspace.openTextDocument(uri);
  const before = document.getText();
  const action = await fixAllActionFor(client, document);
  const converted = await client.protocol2CodeConverter.asWorkspaceEdit(action?.edit);
  const edits = (converted?.get(uri) ?? []).toSorted((a, b) => a.range.start.compareTo(b.range.start));
  const [first] = edits;
  if (!document.isDirty && first && !(await savesAsItIs(document))) {
    throw new Error('VS Code would change its encoding or its line ends, which the command line keeps');
  }
  if (document.getText() !== before) throw new Error('it was edited meanwhile');
  if (!first) return undefined;

  const { start } = first.range;
  let [text, end] = ['', start];
  for (const { range, newText } of edits) {
    text += document.getText(new Range(end, range.start)) + newText;
    end = range.end;
  }
  const after = before.slice(0, document.offsetAt(start)) + text + before.slice(document.offsetAt(end));
  return { uri, before, after, range: new Range(start, end), text, command: action?.command };
}

/** Not so for Latin-1 that was read as UTF-8, nor for mixed line ends. */
async function savesAsItIs(document: TextDocument): Promise<boolean> {
  const saved = await workspace.encode(document.getText(), { encoding: document.encoding });
  return Buffer.from(saved).equals(await workspace.fs.readFile(document.uri));
}
