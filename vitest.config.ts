import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "benchmarks/test/**/*.test.ts", "test/**/*.test.ts"],
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: "100%",
    // Generous, because the limit is there to end a hang and not to time anything.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
