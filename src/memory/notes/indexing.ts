import { unescape as unescapePath } from 'node:querystring';
import { HoldoverError } from '../../protocol/api/errors';
import type { Memory } from '../memory';
import { type IndexedPassage, passagesPerNote } from '../ports/passage-index';
import type { NoteRecord, Records } from '../ports/store';
import { joinedIfShort, splitIntoPassages } from '../text/passages';
import { withoutPlace } from '../text/places';
import { termsOf } from '../text/terms';
import { hashOf } from '../vectors/embedded-text';
import { claimsOf } from './succession';

/** Raise this with any change to how text becomes passages or terms. The index is then rebuilt at the next start. */
const indexEdition = 3;
const rebuildBatch = 200;

/** The folders and the file, without what every path has. */
function namesInPath(origin: string): string {
  const path = unescapePath(origin.replace(/^[a-z]+:(\/\/[^/]*([^?#]*).*)?/i, '$2'));
  return path.replace(/(\b(readme|index))?\.\w{1,8}$|(^|\/)docs?(?=\/)/gi, '').replaceAll('/', ' ');
}

export function passagesOf({
  title,
  content,
  origin,
  kind,
}: Pick<NoteRecord, 'title' | 'content'> & Partial<Pick<NoteRecord, 'origin' | 'kind'>>): IndexedPassage[] {
  const split = splitIntoPassages(content, origin);
  // The sections of a document stand by themselves. Those of a lesson, such as its cause and its cure, do not.
  const isOneThought = kind !== 'imported' || split.every(({ heading }) => heading === split[0]?.heading);
  const passages = isOneThought ? joinedIfShort(content, split) : split;
  if (passages.length > passagesPerNote) {
    const message = `"${title}" has more than ${passagesPerNote.toLocaleString('en')} sections.`;
    throw new HoldoverError('too_large', message, 'Split it into several files.');
  }
  const titleTerms = termsOf(`${title}\n${namesInPath(origin ?? '')}`);
  return passages.map((passage) => {
    const context = new Set([
      ...titleTerms,
      ...termsOf(`${withoutPlace(passage.heading)}\n${passage.tableHeader ?? ''}`),
    ]);
    const { heading, line, text, statements, tableHeader } = passage;
    return {
      heading,
      line,
      text,
      statements,
      tableHeader,
      terms: termsOf(passage.text).join(' '),
      contextTerms: [...context].join(' '),
      hash: hashOf(title, passage),
    };
  });
}

export function indexNotes(tx: Records, projectId: string, notes: NoteRecord[]): Promise<void> {
  return tx.index.write(
    projectId,
    notes.map((note) => ({ noteId: note.id, passages: passagesOf(note), claims: claimsOf(note.origin, note.content) })),
  );
}

/** Rebuilds an index that another release built. If that is interrupted, the next start does it again. */
export async function refreshIndex({ store }: Memory): Promise<void> {
  if ((await store.index.edition()) === indexEdition) return;
  for (const project_id of await store.index.projectIds()) {
    let cursor: string | undefined;
    do {
      // Read inside the transaction, since another instance may be changing the notes.
      cursor = await store.transaction(async (tx) => {
        const page = await tx.notes.list({ project_id, limit: rebuildBatch, cursor });
        await indexNotes(tx, project_id, page.items);
        return page.next_cursor ?? undefined;
      });
    } while (cursor);
  }
  await store.transaction((tx) => tx.index.setEdition(indexEdition));
}
