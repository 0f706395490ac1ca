import { savedStoresPart } from '../../parts/saved-stores.js';
import { loadPart } from '../../script.js';

loadPart(savedStoresPart, import.meta.url);
