/** SARIF 2.1.0, which code-scanning services read. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../../package.json';
import type { Format } from './format.js';

export function sarif(): Format {
  const rules: string[] = [];
  const results: object[] = [];
  return {
    add({ rule, severity, message, span, fix }, file, lines) {
      const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
      const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
      if (!rules.includes(rule)) rules.push(rule);
      results.push({
        ruleId: rule,
        ruleIndex: rules.indexOf(rule),
        level: severity === 'warning' ? 'warning' : 'note',
        message: messageOf(message),
        locations: [{ physicalLocation: { artifactLocation: locationOf(file), region } }],
        // SARIF's own `fixes` would lack the import and the helper file.
        properties: { severity, fix: fix && { ...fix.safety, code: fix.code } },
      });
    },
    finish({ skipped, failed }) {
      const toolExecutionNotifications = skipped.map(({ file, reason }) => ({
        level: 'warning',
        message: messageOf(`Skipped: ${reason}`),
        locations: [{ physicalLocation: { artifactLocation: locationOf(file) } }],
      }));
      const run = {
        tool: { driver: { name: 'Unchain', version: manifest.version, rules: rules.map((id) => ({ id })) } },
        invocations: [{ executionSuccessful: !failed, toolExecutionNotifications }],
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL('./').href } },
        columnKind: 'utf16CodeUnits',
        results,
      };
      const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
      console.log(JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, undefined, 2));
    },
  };
}

/** In a message, `[text](target)` is a link, which the user's `handlers[i](event)` must not become. */
const messageOf = (text: string): { text: string } => ({ text: text.replaceAll('](', '] (') });

/** A path on another drive has no relative form. */
const locationOf = (file: string): object =>
  isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' };
