import ts from 'typescript';
import { literalOf } from '../syntax/literals.js';
import { quoted } from '../syntax/nodes.js';
import { originOf } from '../syntax/scopes.js';
import type { Proposal } from './rule.js';

/** What to say of code that goes through one list for each entry of another. */
export function describeQuadratic(
  verb: string,
  searched: ts.Expression,
  domain: ts.Expression,
): Pick<Proposal, 'severity' | 'message'> {
  const entries = literalOf(domain) ? `each of ${domain.getText()} entries` : `each entry of ${quoted(domain)}`;
  const what = `This ${verb} ${quoted(searched)} again for ${entries}`;
  return isShort(searched) || isShort(domain)
    ? { severity: 'info', message: `${what}.` }
    : { severity: 'warning', message: `${what}, so its time grows with the product of their sizes.` };
}

const SHORT = 16;

export function isShort(list: ts.Expression): boolean {
  const origin = originOf(list);
  if (ts.isArrayLiteralExpression(origin)) {
    return origin.elements.length > 0 && origin.elements.length <= SHORT && !origin.elements.some(ts.isSpreadElement);
  }
  // A constant from another file is out of sight, but its name gives it away.
  return Number(literalOf(origin)?.value ?? Infinity) <= SHORT || /(^|\.)[A-Z][A-Z_\d]{2,}$/.test(origin.getText());
}
