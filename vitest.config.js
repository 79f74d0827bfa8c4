import { defineConfig } from 'vitest/config';
import { bundleWasm } from './tools/bundle-wasm.js';
import { threadFiles } from './tools/testing/thread-files.js';

await bundleWasm();

const conditions = ['@rigidify/source', 'node', 'import'];

export default defineConfig({
  plugins: [threadFiles],
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{packages,apps,tools}/**/*.test.ts'],
    setupFiles: ['tools/testing/src/setup.ts'],
    isolate: false,
    maxWorkers: '100%',
    reporters: [['default', { summary: false }]],
    slowTestThreshold: 5_000,
    testTimeout: 120_000,
  },
});
