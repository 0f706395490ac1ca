import { dialogPart } from '../../parts/dialog.js';
import { loadPart } from '../../script.js';

loadPart(dialogPart, import.meta.url);
