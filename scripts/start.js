import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';

process.chdir(join(import.meta.dirname, '..'));

const { PORT } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && PORT <= 65_535)) {
  console.error(`PORT must be a number from 0 (any free port) to 65535, not "${PORT}".`);
  process.exit(1);
}

if (isBuildStale()) {
  console.log('Building the scripts…');
  const { status } = spawnSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const server = await createServer({ clearScreen: false, server: { port: PORT ? Number(PORT) : undefined } });
await server.listen();
console.log(`The playground is at ${server.resolvedUrls.local[0]}`);

function isBuildStale() {
  // The build writes the stylesheet after the scripts, so one that was interrupted lacks it.
  const built = statSync('dist/cabinet.css', { throwIfNoEntry: false });
  const sources = ['stores', 'directives', 'plugin', 'extras']
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.(ts|css)$/.test(file));
  const inputs = [...sources, 'scripts/build.js', 'package-lock.json'];
  return !built || inputs.some((file) => statSync(file).mtimeMs > built.mtimeMs);
}
