// The exports that the extras script carries too.
export { encrypted } from './drivers/encrypted.js';
export { http } from './drivers/http.js';
export { lru } from './drivers/lru.js';
export { consoleMiddleware } from './fields/console-middleware.js';
export { persistObject } from './fields/persist-object.js';
export { persisted } from './fields/persisted.js';
export { derived } from './models/derived.js';
export { enableDevTools } from './models/devtools.js';
export { event } from './models/event.js';
export { enableLogging } from './models/logging.js';
export { reduce } from './models/reduce.js';
export { getState, setState } from './models/state.js';
export { persistor } from './remote/persistor.js';
export { scope } from './remote/scope.js';
