import type { Turn } from '../../protocol/editor/chat';

/** The ids of the notes whose words a turn holds. */
export function notesQuotedBy({ citations, answer }: Turn): string[] {
  return [...citations, ...(answer?.related ?? [])].map(({ note_id }) => note_id);
}

export function withoutQuotesOf(noteId: string, turns: Turn[]): Turn[] {
  return turns.filter((turn) => !notesQuotedBy(turn).includes(noteId));
}
