import { commands, ProgressLocation, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { counted } from '../counted.js';
import type { WorkspaceCheck } from './check.js';
import { proposalFor, type Proposal } from './proposal.js';

type LeaveAlone = (uri: Uri, error: unknown) => void;

/** Offers every safe fix of the workspace in the refactor preview, and completes those that are accepted. */
export async function fixWorkspace(client: LanguageClient, check: WorkspaceCheck): Promise<void> {
  const checked = await check.run();
  if (!checked) return;
  const troubled: string[] = [];
  const leaveAlone: LeaveAlone = (uri, error) => {
    const line = `${workspace.asRelativePath(uri)}: ${(error as Error).message}`;
    // A notification reads `[text](command:…)` as a link, and a file may have any name.
    troubled.push(line.replaceAll('](', '] ('));
    client.warn(`Fix Workspace did not fix ${line}`, undefined, false);
  };
  const proposals = await gather(client, checked.fixable, leaveAlone);
  if (!proposals) return;
  const fixed = proposals.length > 0 ? await offer(proposals, leaveAlone) : 0;

  const summary = fixed > 0 ? `Unchain fixed ${counted(fixed, 'file')}.` : 'Unchain changed nothing.';
  const [first, ...others] = troubled;
  if (first !== undefined) {
    const more = others.length > 0 ? ` The log names ${counted(others.length, 'other')}.` : '';
    void window
      .showWarningMessage(`${summary} It could not fix ${first}.${more}`, 'Show Log')
      .then((choice) => choice && client.outputChannel.show(true));
  } else if (fixed > 0) void window.showInformationMessage(summary);
  else if (proposals.length === 0) void window.showInformationMessage('Unchain has no safe fix for this workspace.');
}

/** Gives nothing if it is cancelled. */
function gather(
  client: LanguageClient,
  uris: readonly string[],
  leaveAlone: LeaveAlone,
): Thenable<Proposal[] | undefined> {
  const options = { location: ProgressLocation.Notification, title: 'Unchain is preparing fixes', cancellable: true };
  return window.withProgress(options, async (bar, token) => {
    const proposals: Proposal[] = [];
    for (const [done, uri] of uris.map((each) => Uri.parse(each)).entries()) {
      bar.report({ message: `${done + 1} of ${uris.length} files`, increment: 100 / uris.length });
      const proposal = await proposalFor(client, uri).catch((error: unknown) => leaveAlone(uri, error));
      if (token.isCancellationRequested) return undefined;
      if (proposal) proposals.push(proposal);
    }
    return proposals;
  });
}

/** Gives the number of files that were fixed. One that had unsaved changes stays unsaved, and the others are saved. */
async function offer(proposals: readonly Proposal[], leaveAlone: LeaveAlone): Promise<number> {
  const edit = new WorkspaceEdit();
  const offered: { readonly proposal: Proposal; readonly wasDirty: boolean }[] = [];
  // Once the preview is open, VS Code itself refuses to apply it to a file that has changed.
  for (const proposal of proposals) {
    const { uri, range, text, before } = proposal;
    const document = await workspace.openTextDocument(uri);
    if (document.getText() !== before) {
      leaveAlone(uri, new Error('it was edited meanwhile'));
      continue;
    }
    edit.replace(uri, range, text);
    offered.push({ proposal, wasDirty: document.isDirty });
  }
  const [first] = offered;
  if (!first) return 0;
  // Only an edit that needs confirmation opens the preview, and it starts unticked. This one is a no-op, and not listed.
  edit.createFile(first.proposal.uri, { ignoreIfExists: true }, { label: 'Unchain', needsConfirmation: true });
  if (!(await workspace.applyEdit(edit))) return 0;

  let fixed = 0;
  for (const { proposal, wasDirty } of offered) {
    try {
      if (await complete(proposal, wasDirty)) fixed++;
    } catch (error) {
      leaveAlone(proposal.uri, error);
    }
  }
  return fixed;
}

/** VS Code does not say which edits were accepted, so the text has to. The helper is on disk before its importer is. */
async function complete({ uri, after, command }: Proposal, wasDirty: boolean): Promise<boolean> {
  const document = await workspace.openTextDocument(uri);
  if (document.getText().replaceAll('\r\n', '\n') !== after.replaceAll('\r\n', '\n')) return false;
  if (command) await commands.executeCommand(command.command, ...((command.arguments ?? []) as unknown[]));
  if (!wasDirty && document.isDirty && !(await document.save())) throw new Error('the fixed text could not be saved');
  return true;
}
