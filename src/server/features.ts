// The backend's optional features. Nothing else in the backend imports them.
export { batch } from '../features/batch/server';
export { notebooklm } from '../features/notebooklm/server';
export { shared } from '../features/shared/server';
export { studio } from '../features/studio/server';
export { web } from '../features/web/server';

// Keeps an empty list a module. The bundler would give a file with no export a `default`, taken for a feature.
export type { ServerFeature } from './feature';
