import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { css, cssTarget } from './browsers.js';
import { completionFiles } from './completion.js';
import { compileHintFor, nameSharedFiles } from './part-files.js';

const scripts = {
  'cabinet.min.js': 'plugin/entries/plugin.ts',
  'cabinet.alpine.min.js': 'plugin/entries/alpine.ts',
  'cabinet.head.min.js': 'plugin/entries/head.ts',
  'cabinet.extras.min.js': 'plugin/entries/extras.ts',
};
const filesIn = (folder) => readdirSync(folder).map((file) => `${folder}/${file}`);
const modules = ['plugin/index.ts', 'stores/index.ts', 'extras/index.ts', ...filesIn('plugin/modules')];

const bundle = (options) =>
  build({
    configFile: false,
    define: { IS_EXTRAS_SCRIPT: options.lib?.entry === scripts['cabinet.extras.min.js'] },
    logLevel: 'warn',
    css,
    build: { target: 'es2022', cssTarget, emptyOutDir: false, cssMinify: true, ...options },
  });

rmSync('dist', { recursive: true, force: true });

for (const [file, entry] of Object.entries(scripts)) {
  await bundle({ lib: { entry, formats: ['iife'], name: 'Cabinet', fileName: () => file } });
}

// Not as a library, whose modules would be left unminified.
const bundleParts = (write, output) =>
  bundle({
    write,
    outDir: 'dist/parts',
    modulePreload: false,
    rolldownOptions: { input: filesIn('plugin/entries/parts'), output },
  });
const ungrouped = await bundleParts(false, {});
await bundleParts(true, {
  entryFileNames: '[name].js',
  // Named by their contents, for caches.
  chunkFileNames: 'shared/[hash].js',
  postBanner: compileHintFor,
  codeSplitting: {
    groups: [{ debugName: 'shared', name: nameSharedFiles(ungrouped.output), includeDependenciesRecursively: false }],
  },
});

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

const { allParts } = await import('../dist/esm/plugin/whole.js');
const { withNeeds } = await import('../dist/esm/plugin/part.js');
const styles = Object.assign([], ...withNeeds(allParts).map((part) => part.styles));
writeFileSync('dist/cabinet.css', styles.join(''));

for (const [file, data] of Object.entries(completionFiles(JSON.parse(readFileSync('package.json', 'utf8'))))) {
  writeFileSync(`dist/${file}`, JSON.stringify(data, null, 2));
}

if (!process.argv.includes('--no-types')) execSync('npx tsc -p tsconfig.build.json', { stdio: 'inherit' });
