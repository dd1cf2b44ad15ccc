import { type IndexEntry, passageKeys, passagesPerNote } from '../memory/ports/passage-index';
import { writeClaims } from './claims';
import type { Postings } from './dialect';
import { toPassageRow } from './passage-rows';
import { inChunks, readInChunks } from './rows';
import type { Database } from './schema';
import { addToTotals } from './totals';

/** Takes notes out of the index, and returns the hashes of the passages that they had. */
async function takeOut(db: Database, postings: Postings, projectId: string, numbers: number[]): Promise<number[]> {
  const indexed = await readInChunks(numbers, (chunk) =>
    db
      .deleteFrom('indexed_notes')
      .where('note_seq', 'in', chunk)
      .returning(['note_seq as number', 'passage_count as passageCount', 'waiting'])
      .execute(),
  );
  if (indexed.length === 0) return [];

  const hashes: number[] = [];
  for (const chunk of inChunks(indexed.flatMap((note) => passageKeys(note)))) {
    const removed = await db
      .deleteFrom('passages')
      .where('key', 'in', chunk)
      .returning(['key', 'hash', 'terms', 'context_terms'])
      .execute();
    await postings.remove(db, projectId, removed);
    hashes.push(...removed.map(({ hash }) => hash));
  }
  const embedded = indexed.filter(({ waiting }) => !waiting).map(({ number }) => number);
  for (const chunk of inChunks(embedded)) await db.deleteFrom('signatures').where('note_seq', 'in', chunk).execute();
  await addToTotals(db, projectId, {
    notes: -indexed.length,
    passages: -hashes.length,
    embedded: -embedded.length,
    retractions: embedded.length,
  });
  return hashes;
}

async function dropUnusedVectors(db: Database, hashes: number[]): Promise<void> {
  for (const chunk of inChunks(hashes)) {
    await db
      .deleteFrom('vectors')
      .where('hash', 'in', chunk)
      .where(({ not, exists, selectFrom }) =>
        not(exists(selectFrom('passages').select('key').whereRef('passages.hash', '=', 'vectors.hash'))),
      )
      .execute();
  }
}

export async function unindexNotes(
  db: Database,
  postings: Postings,
  projectId: string,
  numbers: number[],
): Promise<void> {
  await dropUnusedVectors(db, await takeOut(db, postings, projectId, numbers));
}

export async function writeIndex(
  db: Database,
  postings: Postings,
  projectId: string,
  notes: IndexEntry[],
): Promise<void> {
  const stored = await readInChunks(
    notes.map(({ noteId }) => noteId),
    (chunk) => db.selectFrom('notes').select(['id', 'seq']).where('id', 'in', chunk).execute(),
  );
  const numbers = new Map(stored.map(({ id, seq }) => [id, seq]));
  const formerHashes = await takeOut(db, postings, projectId, [...numbers.values()]);

  const numbered = notes.map(({ noteId, passages }) => ({ seq: numbers.get(noteId) ?? 0, passages }));
  const rows = numbered.flatMap(({ seq, passages }) =>
    passages.map((passage, place) => toPassageRow(passage, seq * passagesPerNote + place)),
  );
  for (const chunk of inChunks(numbered)) {
    await db
      .insertInto('indexed_notes')
      .values(chunk.map(({ seq, passages }) => ({ note_seq: seq, passage_count: passages.length, waiting: 1 })))
      .execute();
  }
  for (const chunk of inChunks(rows)) {
    await db.insertInto('passages').values(chunk).execute();
    await postings.add(db, projectId, chunk);
  }
  await addToTotals(db, projectId, { notes: notes.length, passages: rows.length });
  await writeClaims(db, projectId, notes);
  // Only now, so that a passage which did not change keeps its vector.
  await dropUnusedVectors(db, formerHashes);
}
