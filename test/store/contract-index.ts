import assert from 'node:assert/strict';
import fc from 'fast-check';
import { passagesPerNote } from '../../src/memory/ports/passage-index';
import { seeded } from '../support/property';
import { noteRecord } from './records';

const passage = (terms, hash = 1) => ({
  heading: '',
  line: 1,
  text: terms,
  statements: [],
  tableHeader: null,
  terms,
  contextTerms: '',
  hash,
});

export function indexContract(storeOf) {
  it('gives the postings that a plain list would, after any changes to notes far apart', async () => {
    const store = storeOf();
    const ids = Array.from({ length: 600 }, (_, n) => `n${n}`);
    await store.transaction(async (tx) => {
      await tx.notes.insert(ids.map((id) => noteRecord(id, 'text')));
      await tx.index.write(
        'p',
        ids.map((noteId) => ({ noteId, passages: [], claims: [] })),
      );
    });
    const numbers = new Map((await store.index.cardsById(ids)).map(({ id, number }) => [id, number]));
    const terms = ['a', 'b', "it's", 'null', '数据'];
    const written = new Map();
    const change = fc.record({
      noteId: fc.constantFrom('n0', 'n1', 'n254', 'n255', 'n256', 'n599'),
      texts: fc.array(fc.array(fc.constantFrom(...terms), { maxLength: 4 }), { maxLength: 3 }),
      repeats: fc.constantFrom(1, 1, 300),
    });

    const property = fc.asyncProperty(change, async ({ noteId, texts, repeats }) => {
      const passages = Array(repeats).fill(texts).flat();
      written.set(numbers.get(noteId), passages);
      const entry = { noteId, passages: passages.map((words) => passage(words.join(' '))), claims: [] };
      await store.transaction((tx) => tx.index.write('p', [entry]));
      const expected = terms.map((term) =>
        [...written]
          .flatMap(([number, all]) =>
            all.flatMap((words, place) => (words.includes(term) ? number * passagesPerNote + place : [])),
          )
          .sort((a, b) => a - b),
      );
      assert.deepEqual(await store.index.postings('p', terms), expected);
      assert.deepEqual(await store.index.postings('p', ['b', 'absent', 'b'], 2), [
        expected[1].slice(0, 2),
        [],
        expected[1].slice(0, 2),
      ]);
    });
    await fc.assert(property, seeded(30));
  });

  it('gives back vectors under a hash of 53 bits, until another embedder takes over', async () => {
    const store = storeOf();
    const hash = Number.MAX_SAFE_INTEGER;
    const vector = Int8Array.of(-128, 0, 127);
    const bits = Uint8Array.of(0, 92, 255, 0);
    await store.transaction(async (tx) => {
      await tx.notes.insert([noteRecord('n', 'text')]);
      await tx.index.write('p', [{ noteId: 'n', passages: [passage('text', hash)], claims: [] }]);
      await tx.vectors.reset({ id: 'first', dimensions: 3, floor: 0.25 });
      await tx.vectors.put([{ hash, vector }]);
      await tx.vectors.finish((await tx.vectors.waiting(1)).map((note) => ({ ...note, bits, mean: vector })));
    });
    const [keys] = await store.index.postings('p', ['text']);
    assert.deepEqual(await store.vectors.embedder(), { id: 'first', dimensions: 3, floor: 0.25 });
    assert.deepEqual((await store.index.features(keys))[0].vector, vector);
    assert.equal((await store.index.passages(keys))[0].hash, hash);
    assert.deepEqual([...(await store.vectors.signatures('p', 0, 10)).notes[0].bits], [...bits]);
    assert.equal(await store.vectors.waitingCount(), 0);

    await store.transaction((tx) => tx.vectors.reset({ id: 'second', dimensions: 3, floor: 0 }));
    assert.deepEqual([await store.vectors.waitingCount(), (await store.index.features(keys))[0].vector], [1, null]);
  });

  it('reads an empty list of categories as none', async () => {
    const store = storeOf();
    await store.transaction(async (tx) => {
      await tx.notes.insert([noteRecord('n', 'text')]);
      await tx.index.write('p', [{ noteId: 'n', passages: [], claims: [] }]);
    });
    const count = async (filter) => (await store.index.latest('p', { ...filter, limit: 5 })).length;
    assert.deepEqual([await count({ categories: [] }), await count({ exceptCategories: [] })], [0, 1]);
  });
}
