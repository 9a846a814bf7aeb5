import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/src/**/*.test.ts", "test/*.test.ts"],
    setupFiles: ["test/support/bare-environment.ts"],
    // Generous, since no test may depend on the machine's speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // No test mocks a module, so files can share what has been loaded.
    isolate: false,
    maxWorkers: 3,
    maxConcurrency: 3,
  },
});
