// The build provides these modules: see scripts/embedded.ts.

/** The compiler's `lib.*.d.ts` files, by name. */
declare module 'embedded:typescript-libraries' {
  const libraries: Readonly<Record<string, string>>;
  export default libraries;
}

/** The source of `unchain-core`, by file name. */
declare module 'embedded:library-source' {
  const sources: Readonly<Record<string, string>>;
  export default sources;
}
