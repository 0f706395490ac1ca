export * from './scripted.js';
export { factory, member, type Provides } from './fields/container.js';
export { persist, type PersistOptions } from './fields/persist.js';

export type { Secret } from './drivers/cipher.js';
export type { HttpOptions } from './drivers/http-client.js';
export type { LruOptions } from './drivers/lru.js';
export type { Persisted, PersistedOptions } from './fields/persisted.js';
export type { Derived } from './models/derived.js';
export type { CabinetEvent } from './models/event.js';
export type { Reduced } from './models/reduce.js';
export type { Call, CallWatcher } from './remote/call.js';
export type { Persistor } from './remote/persistor.js';
export type { Scope } from './remote/scope.js';
