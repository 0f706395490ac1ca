import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['{stores,directives,plugin,extras}/**/*.test.js'],
    restoreMocks: true,
  },
});
