import { test } from '@playwright/test';
import { findProgram, testPrograms } from '../../scripts/programs.js';

const told = new Set();

/** The path of a program in `testPrograms`. Without it the test fails in CI, and elsewhere is skipped aloud. */
export function need(program) {
  const { names, debian } = testPrograms[program];
  const path = findProgram(...names);
  if (path) return path;
  const missing = `${names[0]} is not on PATH (Debian's package is ${debian})`;
  if (process.env.CI) throw new Error(`CI skips no test, and ${missing}.`);
  if (!told.has(program)) console.log(`\nSkipped the tests that need it: ${missing}.`);
  told.add(program);
  return test.skip(true, missing);
}
