import { saveFilesPart } from '../../parts/save-files.js';
import { loadPart } from '../../script.js';

loadPart(saveFilesPart, import.meta.url);
