import type { Turn } from '../../protocol/editor/chat';

/** The ids of the notes whose words a turn holds. */
export function notesQuotedBy({ citations, answer }: Turn): string[] {
  const hits = [...citations, ...(answer?.related ?? [])];
  return [...hits.map(({ note_id }) => note_id), ...(answer?.listed_note_ids ?? [])];
}

export function withoutQuotesOf(noteId: string, turns: Turn[]): Turn[] {
  return turns.filter((turn) => !notesQuotedBy(turn).includes(noteId));
}
