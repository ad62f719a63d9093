import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/editor/**'], testTimeout: 60_000 } },
      {
        test: {
          name: 'editor',
          include: ['test/editor/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 180_000,
          globalSetup: 'test/editor/install.ts',
          expect: { poll: { timeout: 20_000, interval: 100 } },
          poolOptions: { forks: { singleFork: true } },
        },
      },
    ],
  },
});
