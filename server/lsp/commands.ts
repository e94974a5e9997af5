import { isAbsolute } from 'node:path';
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type Connection,
  type ExecuteCommandParams,
  type TextDocuments,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { WRITE_HELPER_COMMAND } from '../../shared/protocol.js';
import type { HelperRequest } from '../engine/language.js';
import { writeHelper } from '../workspace/helpers.js';
import { systemReasonOf } from '../workspace/source-file.js';
import { APPLY_COMMAND } from './code-actions.js';

export const COMMANDS = [WRITE_HELPER_COMMAND, APPLY_COMMAND];

export async function executeCommand(
  { command, arguments: args = [] }: ExecuteCommandParams,
  connection: Connection,
  documents: TextDocuments<TextDocument>,
): Promise<void> {
  if (command === WRITE_HELPER_COMMAND) return writeHelpers(args);
  if (command !== APPLY_COMMAND) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
  const [action, uri = '', version] = args as [CodeAction?, string?, number?];
  if (!action?.edit || documents.get(uri)?.version !== version) {
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed since this fix was offered.');
  }
  await writeHelpers(action.command?.arguments ?? []);
  await connection.workspace.applyEdit({ label: action.title, edit: action.edit });
}

async function writeHelpers(requests: readonly unknown[]): Promise<void> {
  for (const request of requests) {
    if (!isHelperRequest(request))
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${WRITE_HELPER_COMMAND} takes { path, functions }, with an absolute path.`,
      );
    try {
      await writeHelper(request);
    } catch (error) {
      const reason = systemReasonOf(error) ?? (error as Error).message;
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        `Unchain could not write ${request.path}, which the fixed code imports: ${reason}. Undo the fix.`,
      );
    }
  }
}

function isHelperRequest(value: unknown): value is HelperRequest {
  const { path, functions } = (value ?? {}) as Record<string, unknown>;
  return (
    typeof path === 'string' &&
    isAbsolute(path) &&
    Array.isArray(functions) &&
    functions.length > 0 &&
    functions.every((name) => typeof name === 'string')
  );
}
