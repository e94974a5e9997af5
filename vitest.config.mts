import { defineConfig } from 'vitest/config';
import { EMBEDDED, embeddedModule } from './scripts/embedded.js';

export default defineConfig({
  plugins: [
    {
      name: 'embedded',
      resolveId: (id) => (EMBEDDED.test(id) ? `\0${id}` : undefined),
      load: (id) => (EMBEDDED.test(id.slice(1)) ? embeddedModule(id.slice(1)) : undefined),
    },
  ],
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
