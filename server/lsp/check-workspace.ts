import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver/node';
import type { CheckWorkspaceParams, CheckWorkspaceResponse } from '../../shared/protocol.js';
import { cancellably } from './cancellation.js';
import { pathOf } from './findings.js';
import { reporterFor } from './progress.js';
import type { WorkspaceFindings } from './workspace-findings.js';

/** Answers the request to check folders, with the protocol's progress and cancellation. */
export async function checkWorkspace(
  params: unknown,
  token: CancellationToken,
  connection: Connection,
  findings: WorkspaceFindings,
): Promise<CheckWorkspaceResponse> {
  const folders = foldersIn(params);
  const { workDoneToken } = params as CheckWorkspaceParams;
  const report = reporterFor(connection, workDoneToken);
  let reported = -1;
  const progress = (done: number, total: number): void => {
    const percentage = Math.floor((100 * done) / total);
    if (percentage > reported) report({ kind: 'report', percentage, message: `${done} of ${total} files` });
    reported = percentage;
  };
  report({ kind: 'begin', title: 'Checking the workspace', cancellable: true, percentage: 0 });
  try {
    return await cancellably(token, (signal) => findings.check(folders, signal, progress));
  } catch (error) {
    if ((error as Error).name !== 'AbortError') throw error;
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The check was cancelled.');
  } finally {
    report({ kind: 'end' });
  }
}

function foldersIn(params: unknown): string[] {
  const { folders } = (params ?? {}) as Record<string, unknown>;
  const isFolder = (uri: unknown): uri is string => typeof uri === 'string' && uri.startsWith('file:');
  if (Array.isArray(folders) && folders.every(isFolder)) return folders.flatMap((uri) => pathOf(uri) ?? []);
  throw new ResponseError(ErrorCodes.InvalidParams, 'A check takes { folders }, a list of file: URIs.');
}
