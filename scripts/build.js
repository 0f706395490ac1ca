import { execSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import { css, cssTarget } from './browsers.js';
import { completionFiles } from './completion.js';

const scripts = {
  'cabinet.min.js': 'plugin/entries/plugin.ts',
  'cabinet.alpine.min.js': 'plugin/entries/alpine.ts',
  'cabinet.head.min.js': 'plugin/entries/head.ts',
  'cabinet.extras.min.js': 'plugin/entries/extras.ts',
};
const modules = ['plugin/index.ts', 'stores/index.ts', 'extras/index.ts'];

// As a script, the extras reach the page's stores through the global and carry no copy of them.
const alias = [{ find: /^\.\.\/bridge\.js$/, replacement: resolve('extras/bridge-global.ts') }];

const bundle = (options) =>
  build({
    configFile: false,
    resolve: options.lib.formats.includes('iife') ? { alias } : {},
    logLevel: 'warn',
    css,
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

for (const [file, data] of Object.entries(completionFiles(JSON.parse(readFileSync('package.json', 'utf8'))))) {
  writeFileSync(`dist/${file}`, JSON.stringify(data, null, 2));
}

if (!process.argv.includes('--no-types')) execSync('npx tsc -p tsconfig.build.json', { stdio: 'inherit' });
