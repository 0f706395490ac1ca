import { statePart } from '../../parts/state.js';
import { loadPart } from '../../script.js';

loadPart(statePart, import.meta.url);
