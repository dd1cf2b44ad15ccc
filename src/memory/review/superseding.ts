import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { lossIn, titleAndSize } from '../../protocol/review/superseding';
import type { Records } from '../ports/store';

/** When superseding would retire more than the checkpoint replaces, or nothing at all. */
export async function supersedingWarnings(
  records: Records,
  { supersedes, content }: Checkpoint['payload'],
): Promise<Warning[]> {
  if (!supersedes) return [];
  const note = await records.notes.get(supersedes);
  if (!note)
    return [
      {
        code: 'supersedes',
        message: "It replaces nothing: the note that it names is forgotten, or is someone else's.",
      },
    ];
  const message = note.superseded_by
    ? `${titleAndSize(note)} is superseded already, by note ${note.superseded_by}, which stays current.`
    : lossIn(note, content);
  return message ? [{ code: 'supersedes', message, note_id: note.id }] : [];
}
