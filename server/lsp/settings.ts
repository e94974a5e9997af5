import type { Connection } from 'vscode-languageserver/node';
import type { Settings } from '../../shared/protocol.js';
import { SEVERITIES } from '../engine/finding.js';

const DEFAULTS: Settings = { enable: true, minSeverity: 'info' };

/** The editor's settings for each document: asked for where the client allows that, or else as last pushed. */
export class SettingsSource {
  private readonly asked = new Map<string, Promise<Settings>>();
  private pushed: Settings;

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
    initial: unknown,
  ) {
    this.pushed = this.read(initial, DEFAULTS);
  }

  async for(uri: string): Promise<Settings> {
    if (!this.canAsk) return this.pushed;
    const settings =
      this.asked.get(uri) ??
      this.connection.workspace.getConfiguration({ scopeUri: uri, section: 'unchain' }).then(
        (section) => this.read(section, this.pushed),
        () => this.pushed,
      );
    this.asked.set(uri, settings);
    return settings;
  }

  change(all: unknown): void {
    this.asked.clear();
    this.pushed = this.read((all as { unchain?: unknown } | null | undefined)?.unchain, this.pushed);
  }

  forget(uri: string): void {
    this.asked.delete(uri);
  }

  private read(section: unknown, fallback: Settings): Settings {
    const given = (section ?? {}) as Record<string, unknown>;
    const pick = <Key extends keyof Settings>(key: Key, allowed: readonly Settings[Key][]): Settings[Key] => {
      const value = allowed.find((each) => each === given[key]);
      if (value === undefined && given[key] != null) {
        this.connection.console.warn(
          `unchain.${key} must be one of ${allowed.join(', ')}, but is ${JSON.stringify(given[key])}.`,
        );
      }
      return value ?? fallback[key];
    };
    return { enable: pick('enable', [true, false]), minSeverity: pick('minSeverity', SEVERITIES) };
  }
}
