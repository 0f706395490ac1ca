import { applySavedPreferences } from '../head.js';

applySavedPreferences(document.currentScript?.dataset ?? {});
