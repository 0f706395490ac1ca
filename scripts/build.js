import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

const scripts = {
  'cabinet.min.js': 'plugin/entries/plugin.ts',
  'cabinet.alpine.min.js': 'plugin/entries/alpine.ts',
  'cabinet.head.min.js': 'plugin/entries/head.ts',
};
const modules = ['plugin/index.ts', 'stores/index.ts'];

// The first versions with nesting and light-dark(), which the styles rely on.
const cssTarget = ['chrome123', 'firefox128', 'safari17.5'];

const bundle = (options) =>
  build({
    configFile: false,
    logLevel: 'warn',
    build: { target: 'es2022', cssTarget, emptyOutDir: false, cssMinify: true, ...options },
  });

rmSync('dist', { recursive: true, force: true });

for (const [file, entry] of Object.entries(scripts)) {
  await bundle({ lib: { entry, formats: ['iife'], name: 'Cabinet', fileName: () => file } });
}

// One file a module, so that a bundler keeps only what a program imports.
await bundle({
  outDir: 'dist/esm',
  minify: false,
  lib: { entry: modules, formats: ['es'] },
  rolldownOptions: {
    external: ['@vue/reactivity'],
    output: {
      preserveModules: true,
      preserveModulesRoot: '.',
      entryFileNames: ({ name }) => `${name.replace('?inline', '')}.js`,
    },
  },
});

const { styles } = await import('../dist/esm/directives/styles.js');
writeFileSync('dist/cabinet.css', styles);

if (!process.argv.includes('--no-types')) execSync('npx tsc -p tsconfig.build.json', { stdio: 'inherit' });
