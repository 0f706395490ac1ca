export * from '../stores/index.js';
export { Cabinet } from './cabinet.js';
export { install as default } from './install.js';
export type { CabinetSettings } from './settings.js';
