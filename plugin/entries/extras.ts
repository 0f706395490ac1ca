import * as extras from '../../extras/scripted.js';

const globals = globalThis as { Cabinet?: object };

// An element with that id shows as a global too. If the plugin's tag comes later, it takes these over.
const cabinet = globals.Cabinet instanceof Element ? {} : (globals.Cabinet ?? {});

// A second tag does nothing, or its reducers would not know the events of the first.
if (!('persistor' in cabinet)) globals.Cabinet = Object.assign(cabinet, extras);
