// The command line's optional features. Nothing else in it imports them.
export { batch } from '../features/batch/cli';
export { notebooklm } from '../features/notebooklm/cli';
export { studio } from '../features/studio/cli';
export { web } from '../features/web/cli';

// Keeps an empty list a module. The bundler would give a file with no export a `default`, taken for a feature.
export type { CliFeature } from './feature';
