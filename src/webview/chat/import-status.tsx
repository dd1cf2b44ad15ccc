import type { VNode } from 'preact';
import type { ImportState } from '../../protocol/editor/chat';
import { run, send } from '../host';
import { IconButton } from '../icon';

export function ImportStatus({ state }: { state: ImportState }): VNode {
  if (state.phase === 'running') {
    const { done, total } = state;
    return (
      <div class="notice">
        <div class="notice-row">
          <span>{total ? `Importing ${done} of ${total}…` : 'Looking for documents…'}</span>
          <IconButton icon="stop-circle" label="Cancel Import" onClick={() => send({ type: 'cancelImport' })} />
        </div>
        <progress aria-label="Import" value={done} max={total || 1} />
      </div>
    );
  }
  const remarks = [...state.remarks.warnings, ...state.remarks.skipped];
  return (
    <div class="notice">
      <div class="notice-row">
        <span role="status">{state.summary}</span>
        <IconButton icon="close" label="Dismiss" onClick={() => send({ type: 'dismissImport' })} />
      </div>
      {remarks.length > 0 && (
        <details>
          <summary>Skipped files and warnings</summary>
          <ul class="plain-list">
            {remarks.map(({ origin, reason }) => (
              <li key={`${origin} ${reason}`}>
                {origin} <span class="place">{reason}</span>
              </li>
            ))}
          </ul>
          <button type="button" class="link" onClick={() => run('showLog')}>
            Show all in the log
          </button>
        </details>
      )}
    </div>
  );
}
