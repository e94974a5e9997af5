/** What the VS Code client and the language server agree on, beyond the protocol itself. */

export const LANGUAGE_IDS = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact', 'scala'] as const;

export const FIX_ALL_KIND = 'source.fixAll.unchain';

/** The server command that follows a fix, to put the helper file on disk. */
export const WRITE_HELPER_COMMAND = 'unchain.writeHelper';

/** The `unchain` section of the editor's settings. */
export interface Settings {
  readonly enable: boolean;
  /** The least severity that is underlined. Findings below it are still offered as refactorings. */
  readonly minSeverity: 'hint' | 'info' | 'warning';
}
