import tailwindcss from '@tailwindcss/vite';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { playground } from './playground/server/plugin.js';

export default defineConfig({
  root: join(import.meta.dirname, 'playground'),
  appType: 'mpa',
  plugins: process.env.VITEST ? [] : [playground(), tailwindcss()],
  define: { IS_EXTRAS_SCRIPT: false },
  server: { host: '127.0.0.1', fs: { allow: ['.'] } },
  // The pages import no package: they load the built scripts by tag.
  optimizeDeps: { noDiscovery: true },
  test: {
    root: import.meta.dirname,
    include: ['{stores,directives,plugin,extras}/**/*.test.js'],
    restoreMocks: true,
  },
});
