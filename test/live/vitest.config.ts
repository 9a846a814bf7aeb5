import { defineConfig } from "vitest/config";

// No bare environment here: these tests are meant to find the user's keys and logins.
export default defineConfig({ test: { include: ["test/live/*.test.ts"], testTimeout: 600_000, reporters: "verbose" } });
