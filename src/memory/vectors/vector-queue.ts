import { HoldoverError } from '../../protocol/api/errors';
import type { Embedder } from '../ports/embedder';
import { noteNumberOf, passageKeys } from '../ports/passage-index';
import type { Records, Store } from '../ports/store';
import type { WaitingNote } from '../ports/vector-index';
import { embeddedText } from './embedded-text';
import { meanOf, quantise, signatureOf } from './vectors';

/** Vectors are saved after this many, at least. It bounds both the commits and what a crash loses. */
const passagesPerStep = 32;

/** The newest waiting notes, as many as make up one step. */
async function nextNotes(records: Records, size: number): Promise<WaitingNote[]> {
  let passages = 0;
  return (await records.vectors.waiting(size)).filter(({ passageCount }) => {
    const fits = passages < size;
    passages += passageCount;
    return fits;
  });
}

function byNote<Item extends { key: number }>(items: Item[]): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items.sort((a, b) => a.key - b.key)) {
    const group = groups.get(noteNumberOf(item.key));
    if (group) group.push(item);
    else groups.set(noteNumberOf(item.key), [item]);
  }
  return groups;
}

/** Reads the notes afresh, since they may have changed while their texts were with the embedder. */
async function finishComplete(tx: Records, size: number): Promise<void> {
  const notes = await nextNotes(tx, size);
  const unfinished = new Set(
    (
      await tx.index.withoutVectors(
        notes.map(({ number }) => number),
        Infinity,
      )
    ).map(noteNumberOf),
  );
  const complete = notes.filter(({ number }) => !unfinished.has(number));
  const passages = byNote(await tx.index.features(complete.flatMap((note) => passageKeys(note))));
  await tx.vectors.finish(
    complete.map((note) => {
      const vectors = (passages.get(note.number) ?? []).flatMap(({ vector }) => vector ?? []);
      return {
        ...note,
        bits: Buffer.concat(vectors.map(signatureOf)),
        mean: vectors.length > 1 ? meanOf(vectors) : null,
      };
    }),
  );
}

/** Embeds some of what waits, newest note first. False when nothing waits. */
export async function embedSome(store: Store, embedder: Embedder, dimensions: number): Promise<boolean> {
  const size = Math.max(embedder.batchSize, passagesPerStep);
  const notes = await nextNotes(store, size);
  if (notes.length === 0) return false;

  const titles = new Map(notes.map(({ number, title }) => [number, title]));
  const passages = await store.index.passages(await store.index.withoutVectors([...titles.keys()], size));
  const texts = new Map(
    passages.map((passage) => [passage.hash, embeddedText(titles.get(noteNumberOf(passage.key)) ?? '', passage)]),
  );
  const embedded = texts.size ? await embedder.embed([...texts.values()], 'background') : [];
  if (embedded.some(({ length }) => length !== dimensions)) {
    const hint = 'If the model has changed, give it another name, so that all notes are indexed again.';
    throw new HoldoverError('unavailable', `The embedder no longer gives vectors of ${dimensions} numbers.`, hint);
  }
  const vectors = [...texts.keys()].map((hash, at) => ({ hash, vector: quantise(embedded[at] ?? []) }));

  await store.transaction(async (tx) => {
    // Another instance may have changed the embedder meanwhile.
    if ((await tx.vectors.embedder())?.id !== embedder.id) return;
    await tx.vectors.put(vectors);
    await finishComplete(tx, size);
  });
  return true;
}
