import { loadScript } from '../script.js';

loadScript();
