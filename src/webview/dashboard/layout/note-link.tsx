import type { VNode } from 'preact';
import { sendToHost } from '../data/host-link';
import { clipped } from './wording';

export function NoteLink({ noteId, text }: { noteId: string; text: string }): VNode {
  return (
    <button type="button" class="link" onClick={() => sendToHost({ type: 'openNote', noteId })}>
      {clipped(text)}
    </button>
  );
}
