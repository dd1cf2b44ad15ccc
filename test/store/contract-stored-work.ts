import assert from 'node:assert/strict';
import { z } from 'zod';
import { jobRecord, noteRecord } from './records';

const idsOf = (items) => items.map(({ id }) => id);

export function jobContract(storeOf) {
  const insert = (...jobs) =>
    storeOf().transaction(async (tx) => {
      for (const job of jobs) await tx.jobs.insert(job);
    });

  it('gives back a job, and lists by project and status', async () => {
    const job = jobRecord('a', { input: { text: 'a\0"b"', numbers: [2 ** 53 - 1] }, state: { done: 1 } });
    await insert(job, jobRecord('b', { status: 'done' }), jobRecord('c', { project_id: 'q' }));
    const { jobs } = storeOf();
    assert.deepEqual(await jobs.get('a'), job);
    assert.deepEqual(idsOf((await jobs.list({ project_id: 'p', limit: 5 })).items), ['b', 'a']);
    assert.deepEqual(idsOf((await jobs.list({ status: 'queued', limit: 5 })).items), ['c', 'a']);
  });

  it('offers the oldest job that is queued or whose lease has run out', async () => {
    const held = { status: 'running', holder: 'h', lease_until: '2026-02' };
    await insert(jobRecord('over', { status: 'failed' }), jobRecord('held', held), jobRecord('queued'));
    const due = async (now) => (await storeOf().jobs.nextDue(now)).id;
    assert.deepEqual([await due('2026-01'), await due('2026-03')], ['queued', 'held']);
  });

  it('gives a job to one of those who claim it', async () => {
    const job = jobRecord('a');
    await insert(job);
    const claim = (holder) => storeOf().transaction((tx) => tx.jobs.update(job, { status: 'running', holder }));
    assert.deepEqual(await Promise.all([claim('first'), claim('second')]), [true, false]);
  });

  it('removes jobs that ended long ago, and those that quote a removed note and no look-alike', async () => {
    const quoting = (id) => jobRecord(id, { result: { note_id: id } });
    await insert(jobRecord('old', { ended_at: '2025' }), ...['n_1', 'nx1', 'N_1', 'n_12'].map(quoting));
    await storeOf().transaction(async (tx) => {
      await tx.notes.insert([noteRecord('n_1', 'text')]);
      await tx.notes.remove('n_1');
      await tx.jobs.removeEndedBefore('2026');
    });
    assert.deepEqual(idsOf((await storeOf().jobs.list({ limit: 9 })).items), ['n_12', 'N_1', 'nx1']);
  });
}

export function shelfContract(storeOf) {
  const put = (name, entry) =>
    storeOf().transaction((tx) => tx.shelf(name, z.unknown()).put({ project_id: 'p', ...entry }));

  it('replaces an entry in its place, keeps its file, and keeps shelves apart', async () => {
    const id = `https://example.com/${'🚀'.repeat(2_000)}`;
    const data = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    await put('one', { id, value: 1, data });
    await put('one', { id: 'later', value: null });
    await put('other', { id, value: 'other' });
    await put('one', { id, value: { text: '\0\\' } });
    const shelf = storeOf().shelf('one', z.unknown());
    assert.deepEqual(await shelf.get(id), { id, project_id: 'p', value: { text: '\0\\' } });
    assert.deepEqual([[...(await shelf.data(id))], await shelf.data('later')], [[...data], undefined]);
    assert.deepEqual(idsOf(await shelf.all()), ['later', id]);
  });

  it('refuses a value that does not fit its schema by name, and lists the others', async () => {
    await put('one', { id: 'sound', value: { count: 1 } });
    await put('one', { id: 'damaged', value: { count: 'many' } });
    const shelf = storeOf().shelf('one', z.object({ count: z.int() }));
    await assert.rejects(shelf.get('damaged'), { message: 'The stored entry damaged of one is damaged, at count.' });
    assert.deepEqual(idsOf(await shelf.all()), ['sound']);
    assert.deepEqual(idsOf((await shelf.list({ limit: 5 })).items), ['sound']);
  });

  it('removes an entry with its project, or with a note that it quotes', async () => {
    const store = storeOf();
    await store.transaction((tx) => tx.notes.insert([noteRecord('n', 'text')]));
    await put('one', { id: 'quoting', value: 1, quotes: ['n', 'n'] });
    await put('one', { id: 'theirs', value: 1, project_id: 'q' });
    await put('one', { id: 'free', value: 1, project_id: null });
    await put('one', { id: 'mine', value: 1 });
    await store.transaction(async (tx) => {
      await tx.notes.remove('n');
      await tx.projects.remove('q');
    });
    const shelf = store.shelf('one', z.unknown());
    assert.deepEqual(idsOf(await shelf.all()), ['mine', 'free']);
    assert.deepEqual(idsOf((await shelf.list({ project_id: 'p', limit: 5 })).items), ['mine']);
  });
}
