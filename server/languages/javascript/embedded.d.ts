// The build provides these modules: see scripts/embedded.ts.

/** The compiler's `lib.*.d.ts` files for ECMAScript and the DOM. */
declare module 'embedded:typescript-libraries' {
  const libraries: {
    /** Each global name, with its symbol's flags, the first file that declares it, and all its declarations. */
    readonly globals: readonly {
      readonly name: string;
      readonly flags: number;
      readonly origin: string;
      readonly text: string;
    }[];
    /** The files that are modules, whole and by name. */
    readonly modules: Readonly<Record<string, string>>;
  };
  export default libraries;
}

/** The source of `unchain-core`, by file name. */
declare module 'embedded:library-source' {
  const sources: Readonly<Record<string, string>>;
  export default sources;
}
