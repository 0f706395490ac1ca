import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

const types = { '.html': 'text/html', '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css' };

export const allInOne = '<script defer src="/dist/cabinet.alpine.min.js"></script>';

/** A whole page around `body`. Markup that starts with its own `<body>` tag keeps it. */
export function html(body, { head = '', scripts = allInOne, rootAttributes = 'lang="en"' } = {}) {
  return `<!doctype html><html ${rootAttributes}><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1"><title>Test</title>
    ${head}${scripts}</head>${body.trimStart().startsWith('<body') ? body : `<body>${body}</body>`}</html>`;
}

/** Serves the checkout on loopback, plus whatever `route` adds. */
export async function startSite() {
  const routes = new Map([['/favicon.ico', (request, response) => response.writeHead(204).end()]]);
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    (routes.get(pathname) ?? sendFile(pathname))(request, response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://localhost:${server.address().port}`;

  return {
    origin,
    /** Answers `path` with a text or a `(request, response)` handler, and returns its address. */
    route(path, content, headers = {}) {
      const send = (request, response) => response.writeHead(200, { ...typeOf(path), ...headers }).end(content);
      routes.set(path, typeof content === 'function' ? content : send);
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

function sendFile(path) {
  return (request, response) =>
    readFile(join(root, path)).then(
      (content) => response.writeHead(200, typeOf(path)).end(content),
      () => response.writeHead(404).end(),
    );
}

function typeOf(path) {
  return { 'content-type': `${types[extname(path) || '.html'] ?? 'application/octet-stream'}; charset=utf-8` };
}
