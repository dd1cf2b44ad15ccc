import type { AnchorChange, StaleNote } from '../../protocol/notes/anchor';
import { formatFileReference } from '../../protocol/notes/file-reference';

export type Side = 'old_code' | 'new_code';

const describe = (change: AnchorChange): string =>
  `${formatFileReference(change)} ${change.status === 'gone' ? 'is gone' : 'changed'}`;

export const summaryOf = ({ changes }: StaleNote): string => changes.map(describe).join(', ');

/** One side of a note's diff. Several changes follow each other, under headings that are the same on both sides. */
export function textOfSide({ changes }: StaleNote, side: Side): string {
  const heading = (change: AnchorChange): string => (changes.length > 1 ? `── ${describe(change)} ──\n` : '');
  return changes.map((change) => heading(change) + change[side].replace(/([^\n])$/, '$1\n')).join('\n');
}
