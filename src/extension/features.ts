// The editor's optional features. Nothing else in the extension imports them.
// A feature's commands, menu items and views in package.json are part of this list, and go when its line goes.
export { batch } from '../features/batch/extension';
export { notebooklm } from '../features/notebooklm/extension';
export { studio } from '../features/studio/extension';
export { web } from '../features/web/extension';

// Keeps an empty list a module. The bundler would give a file with no export a `default`, taken for a feature.
export type { ExtensionFeature } from './feature';
