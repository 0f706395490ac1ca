import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import { need } from '../support/needs.js';

// WebDriver's codes for keys that type nothing.
const keyCodes = { Tab: '\uE004', Enter: '\uE007', Escape: '\uE00C', ArrowRight: '\uE014', ArrowDown: '\uE015' };

/** WebKitGTK has no headless mode, so it gets a screen of its own. */
export async function startWebKit() {
  const [driverPath, xvfbPath] = [need('webkit'), need('xvfb')];
  const screen = spawn(xvfbPath, ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp']);
  const [display] = await once(screen.stdout, 'data');
  const port = await freePort();
  const driver = spawn(driverPath, [`--port=${port}`], {
    stdio: 'ignore',
    env: { ...process.env, DISPLAY: `:${`${display}`.trim()}`, GDK_BACKEND: 'x11' },
  });
  const stop = () => [driver, screen].forEach((child) => child.kill());

  let address = `http://127.0.0.1:${port}`;
  const send = async (path, body, method = body ? 'POST' : 'GET') => {
    const response = await fetch(address + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error} ${value.message}`);
    return value;
  };
  try {
    await expect(() => send('/status')).toPass({ timeout: 30_000 });
    address += `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
  } catch (error) {
    stop();
    throw error;
  }

  const evaluate = (code, ...args) => send('/execute/sync', { script: `return (${code})(...arguments)`, args });
  return {
    goto: (url) => send('/url', { url }),
    evaluate,
    async click(selector) {
      const [id] = Object.values(await send('/element', { using: 'css selector', value: selector }));
      await send(`/element/${id}/click`, {});
    },
    press(key) {
      const actions = ['keyDown', 'keyUp'].map((type) => ({ type, value: keyCodes[key] ?? key }));
      return send('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
    /** The toolbar takes some of the height. */
    resize: (width, height) => send('/window/rect', { width, height }),
    close: () => send('', undefined, 'DELETE').finally(stop),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
