import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests read sibling packages from source, so one layer can be tested without building the others.
  ssr: { resolve: { conditions: ['loadstone-source', 'node'] } },
  test: {
    include: ['{packages,apps}/*/src/**/*.test.ts', 'tests/*.test.ts'],
    setupFiles: ['tests/seed-property-tests.ts', 'tests/forget-proxies.ts'],
    testTimeout: 60_000,
  },
});
