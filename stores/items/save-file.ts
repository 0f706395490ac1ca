import { outrightWrite } from '../saving/write.js';
import { observe } from '../signals.js';
import { CabinetError, type FailureCode } from '../values/errors.js';
import { readText, type Reading } from '../values/format.js';
import { copy, isRecord, maximumDepth } from '../values/values.js';
import type { Item } from './item.js';
import type { Attempt, Items } from './items.js';
import { isLoading, unlisted } from './progress.js';
import { shelfOf, type Shelf } from './shelf.js';

export type SaveSource = string | Blob | ArrayBuffer | Uint8Array;

const format = 'alpine-cabinet';
const formatVersion = 1;
const maximumBytes = 64 * 2 ** 20;

export function exportSave(items: Items): string {
  const shelf = shelfOf(items);
  observe(shelf.queue);
  const saved = savedItems(shelf);
  // A file that silently lacks data would erase that data when it is imported.
  if (isLoading(shelf) || unlisted(shelf).length || saved.some(({ entry }) => entry.text === undefined)) {
    throw new Error('The saved values have not loaded. Wait for Cabinet.ready.');
  }
  const lines = saved
    .filter((item) => item.state.isSet)
    .map((item) => `\n${JSON.stringify(item.key)}:${item.reconciler.write(item.state)}`);
  return `{"format":"${format}","version":${formatVersion},"items":{${lines.join(',')}\n}}\n`;
}

/** Replaces every saved item with the file's, or changes nothing. */
export async function importSave(items: Items, source: SaveSource | undefined): Promise<Attempt<undefined>> {
  const shelf = shelfOf(items);
  // A file picker that was cancelled is no failure to show.
  if (source == null) return { ok: false, error: refusal('missing', 'no file was given') };
  try {
    const entries = parseSave(await toText(source));
    await shelf.settled();
    const readings = new Map(entries.map(([key, tree]) => [key, check(shelf, key, tree)]));
    const error = await replaceAll(shelf, readings);
    return error ? { ok: false, error } : { ok: true, value: undefined };
  } catch (cause) {
    const error = cause instanceof CabinetError ? cause : refusal('corrupt', cause);
    shelf.report(error);
    return { ok: false, error };
  }
}

function savedItems(shelf: Shelf): Item[] {
  return shelf.all().filter((item) => item.settings.persist !== false);
}

function refusal(code: FailureCode, cause: unknown, key = ''): CabinetError {
  return new CabinetError(code, key, cause, 'The save file was not imported, and nothing has changed.');
}

async function toText(source: SaveSource): Promise<string> {
  const size = typeof source === 'string' ? source.length : 'size' in source ? source.size : source.byteLength;
  if (size === undefined) throw refusal('invalid', 'importSave takes text or a File, such as $event.target.files[0]');
  if (size > maximumBytes) throw refusal('too-large', 'the file is over 64 MB');
  if (typeof source === 'string') return source;
  const bytes = new Uint8Array('size' in source ? await source.arrayBuffer() : source);
  // JSON starts with ASCII, so UTF-16 shows by a byte-order mark or by a zero byte.
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw refusal('corrupt', 'the file is cut short, or is not UTF-8 or UTF-16 text');
  }
}

function parseSave(text: string): [string, unknown][] {
  let file: unknown;
  try {
    // This also trims a byte-order mark.
    file = JSON.parse(text.trim());
  } catch (cause) {
    throw refusal('corrupt', `the file is cut short, or is not JSON (${(cause as Error).message})`);
  }
  if (!isRecord(file) || file.format !== format || !Number.isInteger(file.version) || !isRecord(file.items)) {
    throw refusal('invalid', `this is not an ${format} save file`);
  }
  if (file.version !== formatVersion)
    throw refusal('migration', `the file has format ${Number(file.version)}, which needs a newer page`);
  return Object.entries(file.items);
}

function check(shelf: Shelf, key: string, tree: unknown): Reading {
  const settings = shelf.items.get(key)?.settings ?? { ...shelf.defaults, ...shelf.lasting.get(key) };
  let text: string;
  try {
    text = JSON.stringify(tree);
  } catch {
    throw refusal('corrupt', `nesting over ${maximumDepth} deep`, key);
  }
  const reading = readText(settings, key, text);
  if (reading.error) throw refusal(reading.error.code, reading.error.cause, key);
  return reading;
}

async function replaceAll(shelf: Shelf, readings: Map<string, Reading>): Promise<CabinetError | undefined> {
  for (const key of readings.keys()) shelf.item(key);
  await shelf.settled();
  // Removals go first, and are undone last, so that there is room.
  const items = savedItems(shelf).sort((first, second) => +readings.has(first.key) - +readings.has(second.key));
  const failure = (): CabinetError | undefined =>
    items.map(({ entry }) => entry.error).find((error) => error && error.code !== 'unavailable');
  // What was never read could not be put back.
  if (items.some(({ entry }) => entry.text === undefined)) return failure();

  const before = items.map((item) => ({
    item,
    entry: item.entry,
    state: { ...item.state, value: copy(item.state.value) },
    text: item.entry.latest!,
  }));
  for (const item of items) {
    const reading = readings.get(item.key);
    if (reading) item.replace(reading);
    else item.remove();
  }
  await shelf.settled();
  const error = failure();
  if (error) {
    for (const { item, entry, state, text } of before.reverse()) {
      // What this page cannot read is no part of `state`.
      const isUnread = item.reconciler.read(text).error;
      item.replace(state);
      if (isUnread) entry.write(outrightWrite(entry.key, text));
    }
    await shelf.flush();
  }
  return error;
}
