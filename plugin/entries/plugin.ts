import { install } from '../install.js';

document.addEventListener('alpine:init', () => install(Reflect.get(window, 'Alpine')));
