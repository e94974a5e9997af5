import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  DiagnosticSeverity,
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../engine/edits.js';
import { atLeast, type Finding } from '../engine/finding.js';
import { ConfigProblems } from './config-problems.js';
import type { Findings } from './findings.js';
import { logFailure } from './log.js';
import type { SettingsSource } from './settings.js';

const SEVERITIES = {
  hint: DiagnosticSeverity.Hint,
  info: DiagnosticSeverity.Information,
  warning: DiagnosticSeverity.Warning,
};

export const rangeOf = ({ start, end }: Span, document: TextDocument): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});

/** The manual ships beside the bundles. */
const pageOf = (rule: string): string => pathToFileURL(join(__dirname, '../docs/rules', `${rule}.md`)).href;

export function diagnosticOf(
  { rule, severity, message, span }: Finding,
  document: TextDocument,
  { textDocument }: ClientCapabilities,
): Diagnostic {
  return {
    range: rangeOf(span, document),
    severity: SEVERITIES[severity],
    source: 'unchain',
    code: rule,
    message,
    ...(textDocument?.publishDiagnostics?.codeDescriptionSupport && { codeDescription: { href: pageOf(rule) } }),
  };
}

/** Keystrokes closer together than this are examined as one. */
export const TYPING_PAUSE_MS = 40;

/** How long the early findings wait for the rest, so that an underline does not blink while its own code is edited. */
const PATIENCE_MS = 400;

/** Underlines that typing has only moved are confirmed once it pauses for so long, not at each keystroke. */
const CONFIRMING_PAUSE_MS = 300;

export class Diagnostics {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly configProblems: ConfigProblems;

  constructor(
    private readonly connection: Connection,
    private readonly findings: Findings,
    private readonly settings: SettingsSource,
    private readonly capabilities: ClientCapabilities,
  ) {
    this.configProblems = new ConfigProblems(connection);
  }

  schedule(document: TextDocument): void {
    const { uri } = document;
    const refresh = (): void => {
      this.refresh(document, () => this.timers.get(uri) === timer).catch((error: unknown) => {
        logFailure(this.connection, uri, error);
        void this.connection.sendDiagnostics({ uri, diagnostics: [] });
      });
    };
    clearTimeout(this.timers.get(uri));
    const timer = setTimeout(refresh, TYPING_PAUSE_MS);
    this.timers.set(uri, timer);
  }

  clear(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async refresh(document: TextDocument, isLatest: () => boolean): Promise<void> {
    const { enable, minSeverity } = await this.settings.for(document.uri);
    const publish = async (findings: readonly Finding[] | undefined): Promise<void> => {
      if (!findings || !isLatest()) return;
      const diagnostics = findings
        .filter(({ severity }) => atLeast(severity, minSeverity))
        .map((finding) => diagnosticOf(finding, document, this.capabilities));
      await this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
    };
    if (enable) this.configProblems.review(document.uri);
    const examination = enable && isLatest() ? this.findings.of(document) : undefined;
    if (!examination) return publish([]);
    const { findings, verdicts } = await examination.early();
    const isSlow = (): Promise<boolean> =>
      Promise.race([examination.complete().then(() => false), sleep(PATIENCE_MS, true)]);
    if (verdicts === 'carried' || verdicts === 'guessed' || (verdicts === 'missing' && (await isSlow())))
      await publish(findings);
    if (verdicts === 'carried') await sleep(CONFIRMING_PAUSE_MS);
    if (isLatest()) await publish(await examination.complete());
  }
}
