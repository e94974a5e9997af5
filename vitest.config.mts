import { require as load } from 'tsx/cjs/api';
import { defineConfig } from 'vitest/config';

// The build's scripts run as CommonJS, which Vite does not want a config to import.
const { EMBEDDED, embeddedModule } = load('./scripts/embedded.ts', import.meta.url);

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
