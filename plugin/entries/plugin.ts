import { loadScript } from '../script.js';
import { allParts } from '../whole.js';

loadScript(allParts, document.currentScript as HTMLScriptElement | null);
