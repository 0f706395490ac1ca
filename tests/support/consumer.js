import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from './site.js';

/** Runs `task` in a project of these files that has the built package installed. */
export async function inConsumer(files, task) {
  const folder = mkdtempSync(join(tmpdir(), 'cabinet-consumer-'));
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(root, join(folder, 'node_modules/alpine-cabinet'), 'junction');
    for (const name of ['zod', 'valibot']) {
      symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
    }
    for (const [name, text] of Object.entries({ 'package.json': '{"type":"module"}', ...files })) {
      writeFileSync(join(folder, name), text);
    }
    return await task(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Compiles the folder's TypeScript in place, and rejects with the compiler's messages. */
export function compile(folder, options) {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'nodenext',
    types: [],
    skipLibCheck: true,
    ...options,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  return runNode(folder, join(root, 'node_modules/typescript/bin/tsc'));
}

export function runNode(cwd, script) {
  return promisify(execFile)(process.execPath, [script], { cwd }).then(
    ({ stdout }) => stdout,
    ({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)),
  );
}
