import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need a browser, .NET or a package registry, and have commands of their own.
    exclude: ['test/editor/**', 'test/dotnet/**', 'test/install/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
