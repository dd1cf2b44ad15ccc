import type { VNode } from 'preact';
import type { ListedNote } from '../../protocol/recall/briefing-text';
import { send } from '../host';
import { Icon } from '../icon';

/** The notes that a briefing names by title alone. */
export function NoteIndex({ notes }: { notes: ListedNote[] }): VNode | null {
  if (!notes.length) return null;
  return (
    <div>
      <span class="caption">Other notes</span>
      <ul class="plain-list" aria-label="Other notes">
        {notes.map(({ note_id: noteId, text }) => (
          <li key={noteId} class="source-row">
            <button type="button" class="source" title={text} onClick={() => send({ type: 'openNote', noteId })}>
              <Icon name="note" />
              <span class="source-text">{text}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
