import { randomUUID } from 'node:crypto';
import { commands, ProgressLocation, window, workspace } from 'vscode';
import { LSPErrorCodes, ResponseError, WorkDoneProgress, type LanguageClient } from 'vscode-languageclient/node';
import {
  CHECK_WORKSPACE_REQUEST,
  type CheckWorkspaceParams,
  type CheckWorkspaceResponse,
} from '../../shared/protocol.js';
import { counted } from '../counted.js';

/** Has the server check every folder of the workspace. */
export class WorkspaceCheck {
  /** Whether Problems shows the findings of closed files. */
  private isOn = false;

  constructor(private readonly client: LanguageClient) {}

  /** Gives nothing if there is nothing to check, or if it is cancelled. */
  async run(): Promise<CheckWorkspaceResponse | undefined> {
    const { client } = this;
    const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
    if (folders.length === 0) {
      await this.clear();
      return void window.showInformationMessage('Unchain checks folders that are on disk, and none is open.');
    }
    const workDoneToken = randomUUID();
    const params: CheckWorkspaceParams = { folders: folders.map(({ uri }) => uri.toString()), workDoneToken };
    const options = { location: ProgressLocation.Notification, title: 'Unchain is checking', cancellable: true };
    return window.withProgress(options, async (bar, token) => {
      let shown = 0;
      const progress = client.onProgress(WorkDoneProgress.type, workDoneToken, (value) => {
        if (value.kind !== 'report') return;
        const { message, percentage = shown } = value;
        bar.report({ message, increment: percentage - shown });
        shown = percentage;
      });
      this.isOn = true;
      try {
        return await client.sendRequest<CheckWorkspaceResponse>(CHECK_WORKSPACE_REQUEST, params, token);
      } catch (error) {
        if (!(error instanceof ResponseError) || error.code !== LSPErrorCodes.RequestCancelled) throw error;
        if (token.isCancellationRequested) this.isOn = false;
        return undefined;
      } finally {
        progress.dispose();
      }
    });
  }

  async runAndTell(): Promise<void> {
    const result = await this.run();
    if (!result) return;
    const { checked, findings, skipped } = result;
    if (findings > 0) await commands.executeCommand('workbench.panel.markers.view.focus');
    const summary = `Unchain checked ${counted(checked, 'file')}: ${findings > 0 ? counted(findings, 'finding') : 'no findings'}.`;
    if (skipped === 0) return void window.showInformationMessage(summary);
    void window
      .showWarningMessage(`${summary} It skipped ${counted(skipped, 'file')}.`, 'Show Log')
      .then((choice) => choice && this.client.outputChannel.show(true));
  }

  /** For when the folders, or the server, are no longer those that were checked. */
  async renew(): Promise<void> {
    if (this.isOn) await this.run();
  }

  async clear(): Promise<void> {
    this.isOn = false;
    await this.client.sendRequest(CHECK_WORKSPACE_REQUEST, { folders: [] } satisfies CheckWorkspaceParams);
  }
}
