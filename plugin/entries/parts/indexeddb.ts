import { indexeddbPart } from '../../parts/indexeddb.js';
import { loadPart } from '../../script.js';

loadPart(indexeddbPart, import.meta.url);
