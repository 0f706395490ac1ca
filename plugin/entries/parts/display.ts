import { displayPart } from '../../parts/display.js';
import { loadPart } from '../../script.js';

loadPart(displayPart, import.meta.url);
