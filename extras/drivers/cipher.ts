import { pack, unpack } from '../../stores/values/codec.js';
import { failure } from './parts.js';

export type Secret =
  { key: CryptoKey | BufferSource; passphrase?: undefined } | { passphrase: string; key?: undefined };

type Bytes = Uint8Array<ArrayBuffer>;

interface Sealed {
  salt: Bytes;
  iv: Bytes;
  data: ArrayBuffer;
}

// OWASP's count for PBKDF2-HMAC-SHA256. Another count needs another label, or saved data would no longer open.
const iterations = 600_000;

// To a store without the secret this is damaged text, which it keeps a copy of.
const label = '{"$cabinet":"AES-GCM 1","value":';

export function isSealed(text: string): boolean {
  return text.startsWith(label);
}

/** Seals text with AES-GCM. `context` is not stored, and has to be the same for opening. */
export class Cipher {
  #secret: Secret;
  #keys = new Map<string, Promise<CryptoKey>>();
  /** Taken over from the first entry that opens, so that a page derives one key and not one for each earlier visit. */
  #salt?: Bytes;

  constructor(secret: Secret) {
    const { key, passphrase } = Object(secret) as Secret;
    const isValid = key ? passphrase === undefined && isKey(key) : typeof passphrase === 'string' && passphrase;
    if (!isValid) {
      throw new TypeError(
        'encrypted() takes { passphrase } with some text, or { key } with an AES-GCM CryptoKey or 16 or 32 bytes.',
      );
    }
    this.#secret = key ? { key } : { passphrase };
  }

  async seal(text: string, context: string): Promise<string> {
    this.#salt ??= randomBytes(this.#secret.key ? 0 : 16);
    const salt = this.#salt;
    const iv = randomBytes(12);
    const algorithm = { name: 'AES-GCM', iv, additionalData: encode(JSON.stringify(context)) };
    const data = await webCrypto().subtle.encrypt(algorithm, await this.#keyFor(salt), encode(text));
    return `${label}${pack({ value: { salt, iv, data } })}}`;
  }

  /** `undefined` if the secret or the context is wrong, or the text was altered. */
  async open(text: string, context: string): Promise<string | undefined> {
    const { subtle } = webCrypto();
    try {
      const { salt, iv, data } = unpack(text.slice(label.length, -1)).value as Sealed;
      const algorithm = { name: 'AES-GCM', iv, additionalData: encode(JSON.stringify(context)) };
      const opened = await subtle.decrypt(algorithm, await this.#keyFor(salt), data);
      this.#salt ??= salt;
      return new TextDecoder('utf-8', { ignoreBOM: true }).decode(opened);
    } catch {
      return undefined;
    }
  }

  #keyFor(salt: Bytes): Promise<CryptoKey> {
    const name = salt.join();
    if (!this.#keys.has(name)) this.#keys.set(name, makeKey(this.#secret, salt));
    return this.#keys.get(name)!;
  }
}

/** Throws outside a secure context. */
export function webCrypto(): Crypto {
  if (globalThis.crypto?.subtle) return crypto;
  throw failure(
    'unavailable',
    'encryption needs a secure context, so nothing is saved',
    'Serve the page over https or from localhost.',
  );
}

async function makeKey({ key, passphrase }: Secret, salt: Bytes): Promise<CryptoKey> {
  const { subtle } = webCrypto();
  const usages: KeyUsage[] = ['encrypt', 'decrypt'];
  if (key) return 'byteLength' in key ? subtle.importKey('raw', key, 'AES-GCM', false, usages) : key;
  // Keyboards differ in how they compose an accented letter.
  const material = await subtle.importKey('raw', encode(passphrase.normalize()), 'PBKDF2', false, ['deriveKey']);
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations };
  return subtle.deriveKey(derivation, material, { name: 'AES-GCM', length: 256 }, false, usages);
}

function isKey(key: CryptoKey | BufferSource): boolean {
  const { algorithm, byteLength = 0 } = key as Partial<CryptoKey & ArrayBuffer>;
  return algorithm?.name === 'AES-GCM' || [16, 32].includes(byteLength);
}

function randomBytes(count: number): Bytes {
  return webCrypto().getRandomValues(new Uint8Array(count));
}

function encode(text: string): Bytes {
  return new TextEncoder().encode(text);
}
