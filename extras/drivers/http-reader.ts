import { refusal, type Answer, type Client } from './http-client.js';
import { failure } from './parts.js';

const asBytes = 'application/octet-stream';
// Browsers give a redirect that is not followed the status 0.
const redirects = [0, 301, 302, 303, 307, 308];

/** Reads from a server whose habits it learns from the answers. */
export class Reader {
  #url: string;
  #client: Client;
  #listPath = '/';
  /** Whether it parses and rewrites a text that is not asked for as bytes, as `unstorage/server` does. */
  #server: 'unknown' | 'exact' | 'rewriting' = 'unknown';

  constructor(url: string, client: Client) {
    this.#url = url;
    this.#client = client;
  }

  /** The keys, as they stand in paths. */
  async list(): Promise<string[]> {
    let answer = await this.#client.send({ method: 'GET', path: this.#listPath, expected: redirects });
    if (redirects.includes(answer.status)) answer = await this.#listWithoutSlash(answer.status);
    if (!isList(answer)) throw failure('driver', `${this.#url} gave no list of keys`, 'Check the address.');
    return JSON.parse(answer.text) as string[];
  }

  /**
   * Laravel takes a request for a background one only if JSON comes first in `Accept`, and unstorage gives the exact
   * text only if bytes alone are asked for. So until the server is known, bytes are asked for second, when the first
   * answer has shown that the session is alive.
   */
  async read(path: string): Promise<Answer> {
    if (this.#server === 'rewriting' || !this.#client.isOwnSite) return this.#get(path, asBytes);
    const first = await this.#get(path, `application/json, ${asBytes}`);
    const isExact = this.#server === 'exact' || first.headers.get('content-type')?.startsWith(asBytes);
    // unstorage also gives its 404 for the text `null`.
    const isMissing = first.status === 404 && !first.text.includes('KV value not found');
    if (isExact || isMissing) return first;

    const second = await this.#get(path, asBytes);
    // Rewriting takes the quotes off a string. Any other difference may be a change by another device.
    if (second.text.startsWith('"')) {
      if (first.text === second.text) this.#server = 'exact';
      else if (JSON.stringify(first.text) === second.text) this.#server = 'rewriting';
    }
    return second;
  }

  /** The page cannot see where a redirect leads: to a sign-in page, or to the address without its last slash. */
  async #listWithoutSlash(redirect: number): Promise<Answer> {
    const answer = await this.#client.send({ method: 'GET', path: '', expected: [404, 405] });
    if (!isList(answer)) throw refusal(this.#url, redirect);
    this.#listPath = '';
    return answer;
  }

  #get(path: string, accept: string): Promise<Answer> {
    return this.#client.send({ method: 'GET', path, headers: { accept }, expected: [404] });
  }
}

function isList({ text }: Answer): boolean {
  return /^\s*\[/.test(text);
}
