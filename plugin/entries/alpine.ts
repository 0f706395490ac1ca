import Alpine from 'alpinejs';
import './plugin.js';

Object.assign(window, { Alpine });
Alpine.start();
