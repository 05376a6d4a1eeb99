import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    maxWorkers: "100%",
    // A guard against hangs, not a measure of speed: many tests start the command or read a whole corpus.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
