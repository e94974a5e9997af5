import { availableParallelism } from 'node:os';
import { require as load } from 'tsx/cjs/api';
import { defineConfig } from 'vitest/config';

// The build's scripts run as CommonJS, which Vite does not want a config to import.
const { EMBEDDED, embeddedModule } = load('./scripts/embedded.ts', import.meta.url);

/** These start a Scala compiler. */
const SCALA = ['test/scala/{behaviour,command-line}.test.ts', 'test/preview/scala.test.ts'];
/** These try hundreds of generated texts, or install the project. */
const LONG = ['test/{differential/differential,typing/mangled,install}.test.ts'];

export default defineConfig({
  plugins: [
    {
      name: 'embedded',
      resolveId: (id) => (EMBEDDED.test(id) ? `\0${id}` : undefined),
      load: (id) => (EMBEDDED.test(id.slice(1)) ? embeddedModule(id.slice(1)) : undefined),
    },
  ],
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Most tests wait for a child process, so no core needs sparing.
    maxWorkers: availableParallelism(),
    globalSetup: 'test/support/own-cache.ts',
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...SCALA, ...LONG] } },
      { extends: true, test: { name: 'scala', include: SCALA } },
      { extends: true, test: { name: 'long', include: LONG } },
    ],
  },
});
