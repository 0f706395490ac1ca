import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const root = join(import.meta.dirname, '..');

/** Gzipped bytes of each built script, and of a program that imports only `Items`. */
export async function measureSizes() {
  const files = ['cabinet.min.js', 'cabinet.alpine.min.js', 'cabinet.extras.min.js', 'cabinet.head.min.js', 'cabinet.css'];
  const texts = Object.fromEntries(files.map((file) => [file, readFileSync(join(root, 'dist', file))]));
  texts.Items = await bundleProgram(`import { Items } from 'alpine-cabinet/stores'; window.Items = Items;`);
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, gzipSync(text, { level: 9 }).length]));
}

/** Bundles and minifies a program as a user's build would. */
export async function bundleProgram(code) {
  const entry = join(root, 'program.js');
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    root,
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [{ name: 'program', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? code : null) }],
    build: { write: false, target: 'es2022', lib: { entry, formats: ['iife'], name: 'program' } },
  });
  return output[0].code;
}
