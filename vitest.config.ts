import { defineConfig } from 'vitest/config';

// No test is about speed, so none should fail because the machine is busy.
export default defineConfig({ test: { maxWorkers: 2, include: ['test/**/*.test.ts'], testTimeout: 600_000 } });
