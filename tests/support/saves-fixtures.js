import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request as send } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../../scripts/programs.js';
import { test as base } from './fixtures.js';
import { listen } from './saves.js';

export const test = base.extend({
  /** Where the save servers keep their data: Redis, or files where it is not installed. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
  backend: async ({}, use) => {
    const program = findProgram('redis-server');
    if (!program && process.env.CI) throw new Error('CI tests against Redis, and redis-server is not on PATH.');
    if (!program) console.log("\nredis-server is not on PATH, so unstorage's file driver stands in.");
    const folder = mkdtempSync(join(tmpdir(), 'cabinet-saves-'));
    const redis = program && (await startRedis(program, folder));
    await use({ folder, redisPort: redis?.port });
    if (redis) await end(redis.child);
    rmSync(folder, { recursive: true });
  },

  /**
   * Starts a save server behind a proxy, which goes on serving the site's pages while it is stopped. The proxy's
   * `intercept(request, response, forward)` takes over a request for a save by returning true.
   */
  startSaves: async ({ backend, site }, use) => {
    const started = [];
    await use(async () => {
      let child;
      let port;
      const saves = {
        intercept: () => false,
        async start() {
          child = fork(join(import.meta.dirname, 'saves-process.js'), [JSON.stringify(backend)], { execArgv: [] });
          [port] = await once(child, 'message');
        },
        stop() {
          port = undefined;
          return end(child);
        },
      };
      const proxy = await listen((request, response) => {
        const forward = (
          to,
          onAnswer = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
        ) => {
          const { url: path, method, headers } = request;
          const onward = send({ host: '127.0.0.1', port: to, path, method, headers, agent: false }, onAnswer);
          request.pipe(onward.on('error', () => response.destroy()));
        };
        if (!request.url.startsWith('/saves/')) forward(new URL(site.origin).port);
        else if (!port) response.destroy();
        else if (!saves.intercept(request, response, (onAnswer) => forward(port, onAnswer))) forward(port);
      });
      started.push(Object.assign(saves, proxy));
      await saves.start();
      return saves;
    });
    for (const saves of started) {
      saves.close();
      await saves.stop();
    }
  },
});

async function startRedis(program, folder) {
  const placeholder = await listen();
  const { port } = placeholder;
  placeholder.close();
  const child = spawn(program, ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', folder]);
  let output = '';
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => /Ready to accept/.test((output += chunk)) && resolve());
    child.on('exit', () => reject(new Error(`redis-server ended:\n${output}`)));
  });
  return { child, port };
}

async function end(child) {
  if (child.exitCode !== null || child.signalCode) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}
