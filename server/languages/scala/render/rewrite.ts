import type { Argument, Rewrite } from '../rules/rewrite.js';
import type { Node } from '../syntax/tree.js';
import { printElementFunction } from './element-function.js';
import { argumentList } from './lambda.js';
import { printKeyFunction, printOutcomeFunction } from './search-functions.js';
import { replaceSite, type Replacement } from './site.js';
import { argumentOf } from './snippet.js';

/** Refuses a rewrite that would read no better than the original, or would not parse as it is meant. */
export function printRewrite({ receiver, before, method, lists, after, absorbed }: Rewrite, site: Node): Replacement {
  const call = method + lists.map((list) => printList(list, site)).join('');
  const links = [before, call, after].flatMap((link) => (link === undefined ? [] : `.${link}`));
  return replaceSite(site, receiver, links.join(''), absorbed);
}

function printList(list: readonly Argument[], site: Node): string {
  const text = list.map((argument) => printArgument(argument, site)).join(', ');
  const isOneFunction = list.length === 1 && list[0]?.kind !== 'code';
  return isOneFunction ? argumentList(text) : `(${text})`;
}

function printArgument(argument: Argument, site: Node): string {
  switch (argument.kind) {
    case 'code':
      return argumentOf(argument.node);
    case 'element-function':
      return printElementFunction(argument, site);
    case 'key-function':
      return printKeyFunction(argument, site);
    case 'outcome-function':
      return printOutcomeFunction(argument, site);
  }
}
