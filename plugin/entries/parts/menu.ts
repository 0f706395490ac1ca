import { menuPart } from '../../parts/menu.js';
import { loadPart } from '../../script.js';

loadPart(menuPart, import.meta.url);
