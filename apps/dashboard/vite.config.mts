import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: at('.'),
  // Relative addresses, so that it also works behind a proxy's path.
  base: './',
  resolve: {
    alias: {
      '@porteo/messages': at('../../libs/messages/src/index.ts'),
    },
  },
  build: {
    outDir: at('../../dist/apps/dashboard'),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    modulePreload: false,
    cssCodeSplit: false,
    // The pages take only names from the messages library, and not its catalogue.
    rolldownOptions: { treeshake: { moduleSideEffects: (id) => !id.includes('/libs/messages/') } },
    license: { fileName: 'licenses.md' },
  },
  server: { proxy: { '/v1': 'http://127.0.0.1:8080' } },
});
