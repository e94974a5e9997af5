import sources from 'embedded:library-source';

export const LIBRARY_PACKAGE = 'unchain-core';

export const isLibraryFunction = (name: string): boolean => (sources['index.ts'] ?? '').includes(`export { ${name} }`);
