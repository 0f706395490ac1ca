import { modsPart } from '../../parts/mods.js';
import { loadPart } from '../../script.js';

loadPart(modsPart, import.meta.url);
