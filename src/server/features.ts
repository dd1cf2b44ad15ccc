// The backend's optional features. Nothing else in the backend imports them.
export { batch } from '../features/batch/server';
export { notebooklm } from '../features/notebooklm/server';
export { shared } from '../features/shared/server';
export { studio } from '../features/studio/server';
export { web } from '../features/web/server';
