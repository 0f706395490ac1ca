import type { Driver, StoredText } from './driver.js';
import { createStorage } from './memory.js';

/** `localStorage`, or memory where there is none. */
export function local(): Driver {
  return webStorage('local');
}

/** `sessionStorage`, or memory where there is none. */
export function session(): Driver {
  return webStorage('session');
}

function webStorage(name: 'local' | 'session'): Driver {
  try {
    const storage = globalThis[`${name}Storage`];
    // Some web views switch storage off by making it null, which throws here as a denial does.
    return storage === undefined || typeof storage.getItem !== 'function' ? createStorage() : storage;
  } catch (cause) {
    const refuse = (): never => {
      throw Object.assign(new Error((cause as Error).message), { code: 'unavailable' });
    };
    return { name, getItem: refuse, setItem: refuse };
  }
}

/** $persist saves here, whichever driver the items use. */
export function readLocal(key: string): StoredText {
  try {
    return local().getItem(key) as StoredText;
  } catch {
    return null;
  }
}
