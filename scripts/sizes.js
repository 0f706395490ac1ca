import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, minifySync, parseAst } from 'vite';
import { css, cssTarget } from './browsers.js';

const gzipped = (text) => gzipSync(text, { level: 9 }).length;
const root = join(import.meta.dirname, '..');

/** Gzipped bytes of each built script, of all that a page with some parts fetches, and of two small programs. */
export async function measureSizes() {
  const sizes = {};
  const files = [
    'cabinet.min.js',
    'cabinet.alpine.min.js',
    'cabinet.extras.min.js',
    'cabinet.head.min.js',
    'cabinet.css',
  ];
  for (const file of files) sizes[file] = gzipped(readFileSync(join(root, 'dist', file)));
  for (const parts of [['display'], ['items'], ['display', 'menu', 'items']]) {
    const fetched = new Set(parts.flatMap((part) => withImports(join(root, `dist/parts/${part}.js`))));
    sizes[`parts: ${parts.join(', ')}`] = [...fetched].reduce((sum, file) => sum + gzipped(readFileSync(file)), 0);
  }
  for (const [name, entry] of Object.entries({ Items: 'stores', Display: 'display' })) {
    sizes[name] = gzipped(
      await bundleProgram(`import { ${name} } from 'alpine-cabinet/${entry}'; window.used = ${name};`),
    );
  }
  return sizes;
}

function withImports(file) {
  const imports = parseAst(readFileSync(file, 'utf8')).body.flatMap(({ source }) => source?.value ?? []);
  return [file, ...imports.flatMap((path) => withImports(join(dirname(file), path)))];
}

/** Each folder's share of `cabinet.min.js`: the whole, divided as the folders' own gzipped sizes are. */
export async function breakDownPlugin() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    root,
    css,
    build: {
      write: false,
      minify: false,
      cssMinify: true,
      cssTarget,
      lib: { entry: 'plugin/entries/plugin.ts', formats: ['es'] },
    },
  });
  const parts = {};
  for (const [id, { code }] of Object.entries(output[0].modules)) {
    const part = id.includes('.css') ? 'styles' : dirname(relative(root, id));
    parts[part] = `${parts[part] ?? ''}\n${code ?? ''}`;
  }
  const sizes = Object.entries(parts).map(([part, code]) => [
    part,
    gzipped(minifySync('part.js', code, { compress: false }).code),
  ]);
  const scale =
    gzipped(readFileSync(join(root, 'dist/cabinet.min.js'))) / sizes.reduce((sum, [, size]) => sum + size, 0);
  return Object.fromEntries(sizes.map(([part, size]) => [part, Math.round(size * scale)]));
}

/** Bundles and minifies a program as a user's build would. */
export async function bundleProgram(code) {
  const entry = join(root, 'program.js');
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    root,
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      { name: 'program', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? code : null) },
    ],
    build: { write: false, target: 'es2022', lib: { entry, formats: ['iife'], name: 'program' } },
  });
  return output[0].code;
}
