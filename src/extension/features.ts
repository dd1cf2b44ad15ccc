// The editor's optional features. Nothing else in the extension imports them.
export { batch } from '../features/batch/extension';
export { notebooklm } from '../features/notebooklm/extension';
export { studio } from '../features/studio/extension';
export { web } from '../features/web/extension';
