import { expectFunction, expectOptions } from './arguments.js';

/** Gives the key of an entry of the domain, where the entry is not its own key. */
export type DomainKey<K> = { readonly domainKey?: (entry: K, index: number) => unknown };

export function domainKeyOf<K>(options: DomainKey<K> | undefined): DomainKey<K>['domainKey'] {
  expectOptions(options);
  if (options?.domainKey !== undefined) expectFunction('domainKey', options.domainKey);
  return options?.domainKey;
}
