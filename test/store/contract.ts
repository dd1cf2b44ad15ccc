import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { indexNotes } from '../../src/memory/notes/indexing';
import { noteNumberOf } from '../../src/memory/ports/passage-index';
import { indexContract } from './contract-index';
import { jobContract, shelfContract } from './contract-stored-work';
import { checkpointRecord, noteRecord, projectRecord } from './records';

/** What every implementation of `Store` must do. */
export function storeContract(open) {
  let store: Awaited<ReturnType<typeof open>>;
  const index = (tx, note) => indexNotes(tx, note.project_id, [note]);
  const add = (note) =>
    store.transaction(async (tx) => {
      await tx.notes.insert([note]);
      await index(tx, note);
    });
  async function holding(term, projectId = 'p') {
    const [keys] = await store.index.postings(projectId, [term]);
    return (await store.index.cards(keys.map(noteNumberOf))).map(({ id }) => id).sort();
  }

  beforeEach(async () => {
    store = await open();
    await store.transaction(async (tx) => {
      await tx.projects.insert(projectRecord('p'));
      await tx.projects.insert(projectRecord('q'));
    });
  });

  describe('with its index', () => indexContract(() => store));
  describe('with jobs', () => jobContract(() => store));
  describe('with shelves', () => shelfContract(() => store));

  it('runs transactions one after the other', async () => {
    const increment = () =>
      store.transaction(async (tx) => {
        const value = ((await tx.shelf('counts', z.int()).get('n'))?.value ?? 0) + 1;
        await tx.shelf('counts', z.int()).put({ id: 'n', project_id: null, value });
      });
    await Promise.all(Array.from({ length: 20 }, increment));
    assert.equal((await store.shelf('counts', z.int()).get('n')).value, 20);
  });

  it('keeps keys, origins and folders of 4,000 characters, each only once', async () => {
    const long = randomBytes(2_000).toString('hex');
    const note = { ...noteRecord('n', 'text'), kind: 'imported', origin: long };
    await add(note);
    await store.transaction(async (tx) => {
      await tx.projects.insert({ ...projectRecord('r'), key: long });
      for (const root of [long, long]) await tx.anchors.addWorktree('p', root);
    });
    assert.deepEqual(
      [(await store.projects.withKey(long)).id, (await store.notes.imported('p', [long]))[0].id],
      ['r', 'n'],
    );
    assert.deepEqual(await store.anchors.worktrees('p'), [long]);
    await assert.rejects(add({ ...note, id: 'again' }));
    await add({ ...note, id: 'elsewhere', project_id: 'q' });
    await assert.rejects(store.transaction((tx) => tx.projects.insert({ ...projectRecord('s'), key: long })));
  });

  it('orders text by its bytes, and tells letter cases apart', async () => {
    for (const id of ['b', 'a_b', 'B', 'aa', 'é']) await add(noteRecord(id, 'text'));
    const { never_cited_count } = await store.usage.neverCited('p', 1);
    const cards = await store.index.cardsById(['é', 'aa', 'B', 'a_b', 'b']);
    assert.deepEqual([never_cited_count, cards.map(({ id }) => id)], [5, ['B', 'a_b', 'aa', 'b', 'é']]);
  });

  it('accepts a NUL, and finds the text after it', async () => {
    await add(noteRecord('n', 'kafka\0 rabbit'));
    assert.deepEqual(await holding('rabbit'), ['n']);
  });

  it('gives back what was stored', async () => {
    const note = { ...noteRecord('n', '🚀 \'quoted\' "text"\r\n'), anchors: [{ path: 'a.ts', lines: [1, 2] }] };
    await add(note);
    assert.deepEqual(await store.notes.get('n'), { ...note, state: 'current', superseded_by: null });
    assert.deepEqual(await store.projects.withKey('folder:/p'), projectRecord('p'));
  });

  it('keeps nothing of a transaction that fails', async () => {
    const failing = store.transaction(async (tx) => {
      await tx.notes.insert([noteRecord('n', 'text')]);
      throw new Error('Stop');
    });
    await assert.rejects(failing, /Stop/);
    assert.equal(await store.notes.get('n'), undefined);
  });

  it("keeps each project's postings apart", async () => {
    await add(noteRecord('mine', 'kafka'));
    await add(noteRecord('theirs', 'kafka', 'q'));
    assert.deepEqual([await holding('kafka'), await holding('kafka', 'q')], [['mine'], ['theirs']]);
  });

  it('finds terms with punctuation and in any script, each as a whole', async () => {
    await add(noteRecord('n', "c++ c# 10.2.0.0/16 o'clock a@b.io 数据 сервер"));
    for (const term of ['c++', 'c#', '10.2.0.0/16', "o'clock", 'a@b.io', '数据', 'сервер'])
      assert.deepEqual(await holding(term), ['n'], term);
    assert.deepEqual(await holding('c'), []);
  });

  it('keeps the earlier revision of a note, and indexes only the new one', async () => {
    await add(noteRecord('n', 'kafka'));
    const revised = { ...noteRecord('n', 'rabbit'), revision: 2 };
    await store.transaction(async (tx) => {
      await tx.notes.update(revised);
      await index(tx, revised);
    });
    assert.deepEqual([await holding('kafka'), await holding('rabbit')], [[], ['n']]);
    assert.deepEqual(
      (await store.notes.revisions('n', { limit: 5 })).items.map(({ content }) => content),
      ['kafka'],
    );
    const { notes, passages, embedded } = await store.index.totals('p');
    assert.deepEqual([notes, passages, embedded], [1, 1, 0]);
  });

  it('makes a note current again when the one that replaced it is removed', async () => {
    await add(noteRecord('old', 'kafka'));
    await add(noteRecord('new', 'kafka'));
    await store.transaction((tx) => tx.notes.supersede('old', 'new'));
    assert.equal((await store.notes.get('old')).superseded_by, 'new');
    await store.transaction((tx) => tx.notes.remove('new'));
    assert.equal((await store.notes.get('old')).state, 'current');
    assert.deepEqual(await holding('kafka'), ['old']);
  });

  it('keeps a note superseded when the middle of a chain is removed', async () => {
    for (const id of ['a', 'b', 'c']) await add(noteRecord(id, 'kafka'));
    await store.transaction(async (tx) => {
      await tx.notes.supersede('a', 'b');
      await tx.notes.supersede('b', 'c');
      await tx.notes.remove('b');
    });
    assert.equal((await store.notes.get('a')).superseded_by, 'c');
  });

  it('removes a project with its notes and checkpoints, and no other', async () => {
    await add(noteRecord('mine', 'kafka'));
    await add(noteRecord('theirs', 'kafka', 'q'));
    await store.transaction((tx) => tx.checkpoints.insert(checkpointRecord));
    await store.transaction((tx) => tx.projects.remove('p'));
    assert.deepEqual([await store.notes.get('mine'), await store.checkpoints.get('c')], [undefined, undefined]);
    assert.deepEqual(await holding('kafka', 'q'), ['theirs']);
  });

  it('changes a checkpoint only from the status that was expected', async () => {
    await store.transaction((tx) => tx.checkpoints.insert(checkpointRecord));
    const decide = (status) =>
      store.transaction((tx) => tx.checkpoints.update({ ...checkpointRecord, status }, 'pending'));
    assert.deepEqual([await decide('rejected'), await decide('approved')], [true, false]);
    assert.equal((await store.checkpoints.get('c')).status, 'rejected');
  });

  it('pages through notes without a gap or a repeat while more are added', async () => {
    for (const id of ['a', 'b', 'c']) await add(noteRecord(id, 'text'));
    const first = await store.notes.list({ project_id: 'p', limit: 2 });
    await add(noteRecord('d', 'text'));
    const second = await store.notes.list({ project_id: 'p', limit: 2, cursor: first.next_cursor });
    assert.deepEqual(
      [...first.items, ...second.items].map(({ id }) => id),
      ['c', 'b', 'a'],
    );
    assert.equal(second.next_cursor, null);
  });
}
