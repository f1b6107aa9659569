import { defineConfig } from 'tsdown';

const shared = { target: 'node20', fixedExtension: false, logLevel: 'warn', checks: { pluginTimings: false } } as const;

export default defineConfig([
  { ...shared, entry: { index: 'src/index.ts' }, dts: true },
  {
    ...shared,
    entry: { cli: 'src/cli/main.ts' },
    dts: false,
    // Most of a small game's time goes to loading code, so all that the command always needs is in one short file.
    minify: true,
    outputOptions: {
      chunkFileNames: 'cli/[name].js',
      codeSplitting: { groups: [{ name: 'main', tags: ['$initial'] }] },
    },
  },
]);
