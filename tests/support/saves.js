import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createStorage } from 'unstorage';
import { createStorageServer } from 'unstorage/server';

/** Serves `handler` on loopback. */
export async function listen(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  return {
    port,
    origin: `http://127.0.0.1:${port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** `unstorage/server` in memory. `intercept` answers first where it returns true, and `log` lists the requests. */
export async function startUnstorage() {
  const storage = createStorage();
  const { handle } = createStorageServer(storage);
  const state = { storage, handle, log: [], intercept: () => false };
  const server = await listen((request, response) => {
    state.log.push(`${request.method} ${request.url}`);
    if (!state.intercept(request, response)) handle(request, response);
  });
  return Object.assign(state, server);
}

/** The same protocol with ETags, as a site might write it. */
export async function startTaggingServer({ weak = false } = {}) {
  const state = { entries: new Map(), conflicts: 0 };
  const tagOf = (content) => `${weak ? 'W/' : ''}"${createHash('sha256').update(content).digest('hex')}"`;
  const server = await listen(async (request, response) => {
    const body = await text(request);
    const key = request.url.slice(1);
    const current = state.entries.get(key);
    const { 'if-match': match, 'if-none-match': noneMatch } = request.headers;
    if (!key) return response.end(JSON.stringify([...state.entries.keys()]));
    if (request.method === 'GET') {
      return current ? response.writeHead(200, { etag: tagOf(current) }).end(current) : response.writeHead(404).end();
    }
    if ((match && (weak || match !== tagOf(current ?? ''))) || (noneMatch && current)) {
      state.conflicts++;
      return response.writeHead(412).end();
    }
    if (request.method === 'PUT') state.entries.set(key, body);
    else state.entries.delete(key);
    return response.end();
  });
  return Object.assign(state, server);
}
