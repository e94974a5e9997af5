/** What the VS Code client and the language server agree on, beyond the protocol itself. */
import type { Preview } from './preview.js';

export const LANGUAGE_IDS = [
  'javascript',
  'javascriptreact',
  'typescript',
  'typescriptreact',
  'vue',
  'svelte',
  'scala',
] as const;

export const FIX_ALL_KIND = 'source.fixAll.unchain';

/** The server command that follows a fix, to put the helper file on disk. */
export const WRITE_HELPER_COMMAND = 'unchain.writeHelper';

/** The `unchain` section of the editor's settings. */
export interface Settings {
  readonly enable: boolean;
  /** The least severity that is underlined. Findings below it are still offered as refactorings. */
  readonly minSeverity: 'hint' | 'info' | 'warning';
}

/** A range as the protocol counts it, from 0. */
export type Range = Readonly<Record<'start' | 'end', { readonly line: number; readonly character: number }>>;

/** The server command that gives a preview as text, and shows it in a message. It takes one `PreviewParams`. */
export const PREVIEW_TEXT_COMMAND = 'unchain.previewText';

/** Takes `PreviewParams`, and gives a `PreviewResponse`. */
export const PREVIEW_REQUEST = 'unchain/preview';

/** Takes a response's `fix`, and gives a `PreviewFixResponse`. */
export const PREVIEW_FIX_REQUEST = 'unchain/previewFix';

export interface PreviewParams {
  readonly uri: string;
  /** An empty range stands for the whole chain there. */
  readonly range: Range;
  /** Code for inputs, by name. */
  readonly given?: Readonly<Record<string, string>>;
  /** Unless this is true, a language that has no sandbox is not run. */
  readonly trusted?: boolean;
  /** How long it may take to work out what the selection needs. */
  readonly planningSeconds?: number;
  /** Where to send `$/progress` with what a slow preview is doing. */
  readonly workDoneToken?: string;
}

export interface PreviewResponse {
  readonly preview: Preview;
  /** The code that was evaluated, in the version of the document that the request met. */
  readonly range: Range;
  /** Stands for the fix behind `preview.rewrite`. */
  readonly fix?: object;
}

export interface PreviewFixResponse<Action> {
  readonly action: Action;
  /** Where the previewed code is once the action is applied. */
  readonly range?: Range;
}

/** Takes `CheckWorkspaceParams`, and gives a `CheckWorkspaceResponse`. The findings come as diagnostics. */
export const CHECK_WORKSPACE_REQUEST = 'unchain/checkWorkspace';

export interface CheckWorkspaceParams {
  /** `file:` URIs. They replace those of the last check, so an empty list withdraws its findings. */
  readonly folders: readonly string[];
  readonly workDoneToken?: string;
}

/** Counts of the files as they are on disk. The log names those that were skipped. */
export interface CheckWorkspaceResponse {
  readonly checked: number;
  readonly skipped: number;
  readonly findings: number;
  /** The URIs of the files that have a safe fix, and of those that are open, whose text may have one. */
  readonly fixable: readonly string[];
}
