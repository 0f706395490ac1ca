import { itemsPart } from '../../parts/items.js';
import { loadPart } from '../../script.js';

loadPart(itemsPart, import.meta.url);
