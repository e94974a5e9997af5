// TypeScript declares WebAssembly only together with the whole DOM.
declare namespace WebAssembly {
  type Module = object;
  class Memory {
    constructor(pages: { initial: number; maximum: number });
    grow(pages: number): number;
  }
  function compile(bytes: Uint8Array): Promise<Module>;
}
