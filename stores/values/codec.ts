import { binaryKinds, isRecord, kindOf, maximumDepth, put } from './values.js';

/** What one entry holds; `null` when there is none. */
export type StoredText = string | null;

/** A value with what is saved beside it. */
export interface Envelope {
  value?: unknown;
  version?: number;
  /** In milliseconds since 1970. */
  expires?: number;
}

// What JSON cannot hold becomes { $cabinet: kind, value }. A user's key of that shape gets one more `$`.
const tag = '$cabinet';
const tagLike = /^\$+cabinet$/;

export function pack({ value, version, expires }: Envelope): string {
  const isBare = !version && !expires && value !== undefined;
  return JSON.stringify(isBare ? encode(value) : { [tag]: 'item', version, expires, value: encodeField(value) });
}

/** Throws at text that is not JSON, has an unknown tag or nests too deep. */
export function unpack(text: string): Envelope {
  const tree: unknown = JSON.parse(text);
  const envelope: Envelope = isRecord(tree) && tree[tag] === 'item' ? tree : { value: tree };
  const { version = 0, expires = 0 } = envelope;
  if (!Number.isInteger(version) || version < 0 || typeof expires !== 'number') {
    throw new Error('bad version or expiry');
  }
  return { ...envelope, value: decode(envelope.value, 1) };
}

/** Whether two values would be saved as the same text. */
export function same(first: unknown, second: unknown): boolean {
  if (Object.is(first, second)) return true;
  return typeof first === 'object' && typeof second === 'object' && pack({ value: first }) === pack({ value: second });
}

function encode(value: unknown): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (Array.isArray(value)) return Array.from(value, encode);
  const kind = kindOf(value);
  if (kind !== 'Object') return { [tag]: kind, value: encodeContent(kind, value) };
  const tree = {};
  for (const key of Object.keys(value as object)) {
    const looksLikeTag = key[0] === '$' && tagLike.test(key);
    put(tree, looksLikeTag ? `$${key}` : key, encodeField((value as Record<string, unknown>)[key]));
  }
  return tree;
}

// As in JSON, an undefined field is left out.
function encodeField(value: unknown): unknown {
  return value === undefined ? value : encode(value);
}

function encodeContent(kind: string, value: unknown): unknown {
  if (kind === 'Map' || kind === 'Set') return encode([...(value as Set<unknown>)]);
  if (kind === 'Date') return (value as Date).toJSON();
  if (kind === 'Number' || kind === 'BigInt') return (value as number).toString();
  if (!binaryKinds.test(kind)) return undefined;
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
  let binary = '';
  // In pieces, as a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode.apply(null, bytes.subarray(start, start + 8192) as unknown as number[]);
  }
  return btoa(binary);
}

function decode(tree: unknown, depth: number): unknown {
  if (typeof tree !== 'object' || tree === null) return tree;
  const kind = (tree as Record<string, string>)[tag];
  const content = (tree as Envelope).value as string;
  if (kind && kind !== 'Map' && kind !== 'Set') return decodeLeaf(kind, content);
  if (depth > maximumDepth) throw new Error(`nesting over ${maximumDepth} deep`);

  const decodeAll = (list: unknown): unknown[] => (list as unknown[]).map((child) => decode(child, depth + 1));
  if (kind === 'Map') return new Map((content as unknown as unknown[]).map(decodeAll) as [unknown, unknown][]);
  if (kind === 'Set') return new Set(decodeAll(content));
  if (Array.isArray(tree)) return decodeAll(tree);
  const record = {};
  for (const [key, field] of Object.entries(tree)) {
    const wasEscaped = key[1] === '$' && tagLike.test(key);
    put(record, wasEscaped ? key.slice(1) : key, decode(field, depth + 1));
  }
  return record;
}

function decodeLeaf(kind: string, content: string): unknown {
  if (kind === 'Undefined') return undefined;
  if (kind === 'Date') return new Date(content ?? NaN);
  if (kind === 'Number') return Number(content);
  if (kind === 'BigInt') return BigInt(content);
  if (!binaryKinds.test(kind)) throw new Error('unknown tag');
  const binary = atob(content);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  return kind === 'ArrayBuffer' ? bytes.buffer : new globalThis[kind as 'Uint8Array'](bytes.buffer);
}
