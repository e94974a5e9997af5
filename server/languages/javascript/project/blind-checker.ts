import ts from 'typescript';
import { NO_FILES } from '../../../engine/language.js';
import { hostOf } from './host.js';
import { optionsFor } from './options.js';
import { standardFiles } from './standard-library.js';

let blind: ts.TypeChecker | undefined;

/** A checker to which all code is `any` and no name has a declaration. It stands in where the true one takes too long. */
export function blindChecker(): ts.TypeChecker {
  if (blind) return blind;
  const host = hostOf(NO_FILES, '/', (name) => standardFiles().get(name));
  const options = { ...optionsFor(undefined), types: [] };
  const checker = ts.createProgram([...standardFiles().keys()], options, host).getTypeChecker();
  return (blind = {
    ...checker,
    getTypeAtLocation: () => checker.getAnyType(),
    getTypeFromTypeNode: () => checker.getAnyType(),
    getSymbolAtLocation: () => undefined,
    getShorthandAssignmentValueSymbol: () => undefined,
    getContextualType: () => undefined,
    getResolvedSignature: () => undefined,
  });
}
