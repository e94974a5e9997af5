import {
  CodeActionKind,
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { FIX_ALL_KIND, WRITE_HELPER_COMMAND, type Settings } from '../../shared/protocol.js';
import { atLeast, type Finding, type Fix } from '../engine/finding.js';
import type { IgnoreEdits } from '../engine/ignore-edits.js';
import type { Change } from './analysis-jobs.js';
import type { AnalysisThreads } from './analysis-threads.js';
import { diagnosticOf, rangeOf } from './diagnostics.js';
import { isAt, type Examination } from './findings.js';

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL_KIND];

/** For a client that knows no code action literals, a command stands for the edit. */
export const APPLY_COMMAND = 'unchain.applyAction';

export interface ActionContext {
  readonly open: TextDocument;
  readonly examination: Examination;
  readonly settings: Settings;
  readonly capabilities: ClientCapabilities;
  readonly threads: AnalysisThreads;
}

export async function codeActions(
  { range, context: { only } }: CodeActionParams,
  context: ActionContext,
  token: CancellationToken,
): Promise<(CodeAction | Command)[]> {
  const { open, examination, settings, capabilities, threads } = context;
  const { document } = examination;
  const isWanted = (): boolean => examination.isCurrent() && !token.isCancellationRequested;
  const isAsked = (kind: string): boolean =>
    only?.some((each) => each === '' || kind === each || kind.startsWith(`${each}.`)) ?? kind !== FIX_ALL_KIND;
  const asked = { start: open.offsetAt(range.start), end: open.offsetAt(range.end) };
  const isWorthAsking =
    [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite].some(isAsked) &&
    (await examination.mayHaveActions(asked));
  const nearby = isWorthAsking ? await threads.run('analyse', [document, asked], isWanted) : [];
  const actions: CodeAction[] = [];

  const atHand = (nearby ?? []).filter((finding) => isAt(asked, finding));
  const underlined = atHand.filter(({ severity }) => atLeast(severity, settings.minSeverity));

  for (const finding of atHand) {
    const { fix } = finding;
    const isUnderlined = underlined.includes(finding);
    // One action for each fix: a quick fix where there is an underline, unless only refactorings are asked for.
    const kind = [...(isUnderlined ? [CodeActionKind.QuickFix] : []), CodeActionKind.RefactorRewrite].find(isAsked);
    if (!fix || !kind) continue;
    const change = await threads.run('apply', [document, fix], isWanted);
    if (change && isWanted())
      actions.push({ ...describe(finding, fix, kind, context), ...perform(change, open, capabilities) });
  }
  if (isAsked(CodeActionKind.QuickFix) && underlined.length > 0) {
    const edits = (await threads.run('ignore', [document, underlined], isWanted)) ?? [];
    if (isWanted()) actions.push(...ignoreActions(underlined, edits, context));
  }
  if (isAsked(FIX_ALL_KIND) && (await examination.mayHaveActions())) {
    const change = await threads.run('fixAll', [document, settings.minSeverity], isWanted);
    if (change?.edits.length)
      actions.push({
        title: 'Apply all safe Unchain fixes',
        kind: FIX_ALL_KIND,
        ...perform(change, open, capabilities),
      });
  }
  if (!isWanted()) return [];
  if (capabilities.textDocument?.codeAction?.codeActionLiteralSupport) return actions;
  return actions.map((action) => ({
    title: action.title,
    command: APPLY_COMMAND,
    arguments: [action, open.uri, examination.version],
  }));
}

function describe(
  finding: Finding,
  { title, safety }: Fix,
  kind: string,
  { open, capabilities }: ActionContext,
): CodeAction {
  const isQuickFix = kind === CodeActionKind.QuickFix;
  return {
    title: safety.safe ? title : `${title} (unsafe: ${safety.reason})`,
    kind,
    ...(isQuickFix && { diagnostics: [diagnosticOf(finding, open, capabilities)] }),
    ...(capabilities.textDocument?.codeAction?.isPreferredSupport && { isPreferred: isQuickFix && safety.safe }),
  };
}

/** `edits` go with `findings`, one for one. Findings that the same comment would silence share its action. */
function ignoreActions(
  findings: readonly Finding[],
  edits: readonly IgnoreEdits[],
  { open, capabilities }: ActionContext,
): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  for (const reach of ['statement', 'file'] as const) {
    for (const [position, finding] of findings.entries()) {
      const edit = edits[position]?.[reach];
      if (!edit) continue;
      const key = JSON.stringify(edit);
      const action = actions.get(key) ?? {
        title: `Ignore ${finding.rule} in this ${reach}`,
        kind: CodeActionKind.QuickFix,
        diagnostics: [],
        ...perform({ edits: [edit], helpers: [] }, open, capabilities),
      };
      action.diagnostics?.push(diagnosticOf(finding, open, capabilities));
      actions.set(key, action);
    }
  }
  return [...actions.values()];
}

/** Editors leave other files that an edit touches unsaved, so the server writes the helper itself, by a command. */
export function perform(
  { edits, helpers }: Change,
  open: TextDocument,
  capabilities: ClientCapabilities,
): Pick<CodeAction, 'edit' | 'command'> {
  const { uri, version } = open;
  const textEdits = edits.map((edit) => ({ range: rangeOf(edit, open), newText: edit.text }));
  const edit: WorkspaceEdit = capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] }
    : { changes: { [uri]: textEdits } };
  return helpers.length === 0
    ? { edit }
    : { edit, command: { title: 'Write the helper file', command: WRITE_HELPER_COMMAND, arguments: [...helpers] } };
}
