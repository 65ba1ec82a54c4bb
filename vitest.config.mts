import { defineConfig } from 'vitest/config';

/** These need a browser, .NET or a package registry, and have commands of their own. */
const APART = ['test/editor/**', 'test/dotnet/**', 'test/install/**'];
/** They repeat a whole analysis hundreds of times. Counting work also needs a process in which nothing has run yet. */
const SLOW = ['test/growth/**/*.test.ts', 'test/properties/**/*.test.ts'];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    restoreMocks: true,
    maxWorkers: '100%',
    projects: [
      // Loading and warming the product anew for each file would take longer than most of its tests.
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...APART, ...SLOW], isolate: false },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
  },
});
