import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { exportMemory, restoreMemory } from '../../src/client/archive';
import { archiveRows } from '../../src/protocol/storage/archive';
import { withConnection } from '../../src/store/sqlite-connection';
import { realEmbedder, testBackend, titles } from '../support/backend';
import { user } from '../support/command';
import { testDatabase } from '../support/postgres';
import { seeded } from '../support/property';
import { git, repository, scratchFolder, until, writeFiles } from '../support/scratch';
import { answers, emptyBackend, everything, exported, live, oneOfEach, step, tablesIn } from './support';

async function assertRoundTrip(steps, from, to) {
  await live(from.client, steps);
  const folder = await exported(from.client);
  await restoreMemory(to.client, folder);
  assert.deepEqual(await everything(to.client), await everything(from.client));
  assert.equal((await restoreMemory(to.client, folder)).added, 0);
  assert.deepEqual(tablesIn(await exported(to.client)), tablesIn(folder));
  assert.deepEqual(await answers(to.client), await answers(from.client));
  await Promise.all([from.stop(), to.stop()]);
}

async function smallExport() {
  const memory = await testBackend();
  await memory.write('Timeout', 'The timeout at the café is 90 s.');
  await memory.write('Ledger', 'It closes at noon.');
  return { memory, folder: await exported(memory.reviewer) };
}

const rewrite = (folder, name, change) =>
  writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));

describe('Export and restore', function () {
  this.timeout(180_000);

  it('gives back everything and the same answers after any history, and adds nothing twice', () =>
    fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) =>
        assertRoundTrip(steps, await emptyBackend(), await emptyBackend()),
      ),
      { ...seeded(12), examples: [[oneOfEach]] },
    ));

  it('moves memory from SQLite to PostgreSQL, and back', async () => {
    const onPostgres = async () => emptyBackend({ databaseUrl: await testDatabase() });
    await assertRoundTrip(oneOfEach, await emptyBackend(), await onPostgres());
    await assertRoundTrip(oneOfEach, await onPostgres(), await emptyBackend());
  });

  it('restores into the database that HOLDOVER_DATABASE_URL names, never into the SQLite one beside it', async () => {
    const { holdover, json, env } = user({ cwd: scratchFolder({ 'a.md': '# Retries\n\nThree times.' }) });
    const folder = scratchFolder();
    await json(['import', 'a.md']);
    await json(['export', folder]);
    const onPostgres = { env: { ...env, HOLDOVER_DATABASE_URL: await testDatabase() } };
    assert.match((await holdover(['restore', folder], onPostgres)).stderr, /uses SQLite.*holdover stop/);
    await json(['stop']);
    assert.equal((await json(['restore', folder], onPostgres)).rows.notes, 1);
    await json(['stop']);
  });

  it('exports every stored column that cannot be derived', async () => {
    const { home } = await emptyBackend();
    const derived = /^(sqlite_|postings|settings|project_totals|claims|indexed_notes|vectors|signatures|passages)/;
    const asNoteIds = ['citations', 'entry_quotes'];
    const elsewhere = ['checkpoints.vector', 'checkpoints.nearest', 'jobs.holder', 'jobs.lease_until', 'entries.data'];
    const sql =
      "SELECT t.name AS tab, c.name AS col FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'";
    const left = withConnection(join(home, 'holdover.db'), { readOnly: true }, (connection) =>
      connection.prepare(sql).all(),
    )
      .filter(
        ({ tab, col }) =>
          !derived.test(tab) && !asNoteIds.includes(tab) && col !== 'seq' && !archiveRows[tab]?.shape[col],
      )
      .map(({ tab, col }) => `${tab}.${col}`);
    assert.deepEqual(left, elsewhere);
  });

  it('finds restored notes by meaning', async () => {
    const memory = await testBackend();
    await memory.write('Outage', 'The server crashed because the disk was full.');
    const { client } = await emptyBackend({ embedder: realEmbedder() });
    await restoreMemory(client, await exported(memory.reviewer));
    const { project_id } = memory;
    await until(async () => (await client.call('status', { project_id })).unindexed === 0);
    assert.deepEqual(titles((await client.call('search', { project_id, q: 'machine ran out of storage' })).items), [
      'Outage',
    ]);
  });

  it('keeps what was written since, and takes only later revisions', async () => {
    const { memory, folder: early } = await smallExport();
    const [{ id }] = (await memory.reviewer.call('listNotes', { project_id: memory.project_id })).items;
    await memory.reviewer.call('editNote', { id, content: 'It closes at midnight.' });
    const { client } = await emptyBackend();
    for (const folder of [early, await exported(memory.reviewer), early]) await restoreMemory(client, folder);
    const { items } = await client.call('listRevisions', { id });
    assert.deepEqual(
      items.map(({ content }) => content),
      ['It closes at midnight.', 'It closes at noon.'],
    );
  });

  it('brings back a note that was forgotten after the export', async () => {
    const memory = await testBackend();
    const { note_id } = await memory.reviewer.call('approve', {
      id: (await memory.propose('Zanzibar', 'Keep it off.')).id,
    });
    const folder = await exported(memory.reviewer);
    await memory.reviewer.call('forgetNote', { id: note_id });
    await restoreMemory(memory.reviewer, folder);
    assert.deepEqual(titles(await memory.search('zanzibar')), ['Zanzibar']);
  });

  it('restores on a new machine whose worktree was opened first, with its anchors', async () => {
    const cwd = repository({ 'retry.ts': 'export const tries = 3;\n' });
    git(cwd, 'remote', 'add', 'origin', 'https://example.invalid/team/payments.git');
    const [old, fresh, folder] = [user({ cwd }), user({ cwd }), join(scratchFolder(), 'new folder')];
    const { id } = await old.json([
      'checkpoint',
      '--title',
      'Retries',
      '--file',
      'retry.ts:1',
      'Three tries suit the gateway.',
    ]);
    await old.json(['review', 'approve', id]);
    assert.match((await old.holdover(['export', folder])).stdout, /Exported 1 note/);

    await fresh.json(['checkpoint', '--title', 'Early', 'Written before the restore.']);
    assert.match((await fresh.holdover(['restore', folder])).stdout, /1 note/);
    assert.equal((await fresh.json(['projects'])).items.length, 1);
    assert.equal((await fresh.json(['restore', folder])).added, 0);
    writeFiles(cwd, { 'retry.ts': 'export const tries = 9;\n' });
    const { citations } = await fresh.json(['ask', 'How many tries suit the gateway?']);
    assert.deepEqual(
      citations.map(({ title, state }) => [title, state]),
      [['Retries', 'stale']],
    );
  });

  for (const [how, save] of Object.entries({
    'CRLF and a byte-order mark': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16, big end first': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  }))
    it(`reads an export that was saved again with ${how}`, async () => {
      const { folder } = await smallExport();
      const clean = tablesIn(folder);
      for (const name of ['holdover-export.json', 'notes.jsonl']) rewrite(folder, name, save);
      const { client } = await emptyBackend();
      await restoreMemory(client, folder);
      assert.deepEqual(tablesIn(await exported(client)), clean);
    });

  for (const [what, damage, message] of [
    [
      'is cut short',
      (folder) => rewrite(folder, 'notes.jsonl', (text) => text.slice(0, -20)),
      /line 2 of .*notes\.jsonl/,
    ],
    ['lacks a file', (folder) => rmSync(join(folder, 'activity.jsonl')), /activity\.jsonl has 0 rows/],
    [
      'holds a line that is no row',
      (folder) => rewrite(folder, 'notes.jsonl', (text) => text.replace(/.*/, 'null')),
      /line 1 of .*notes\.jsonl/,
    ],
    [
      'is newer',
      (folder) => rewrite(folder, 'holdover-export.json', (text) => text.replace('"version": 2', '"version": 99')),
      /newer Holdover/,
    ],
    ['is no export', (folder) => rmSync(join(folder, 'holdover-export.json')), /There is no .*holdover-export\.json/],
  ])
    it(`restores nothing from a folder that ${what}, and says why`, async () => {
      const { folder } = await smallExport();
      damage(folder);
      const { client } = await emptyBackend();
      await assert.rejects(restoreMemory(client, folder), message);
      assert.deepEqual((await client.call('listProjects', {})).items, []);
    });

  it("replaces an earlier export, but none of the user's files", async () => {
    const { memory, folder } = await smallExport();
    await memory.write('Third', 'One more.');
    assert.equal((await exportMemory(memory.reviewer, folder)).rows.notes, 3);
    const other = scratchFolder({ 'notes.jsonl': 'mine' });
    await assert.rejects(exportMemory(memory.reviewer, other), /no part of an export/);
    assert.equal(readFileSync(join(other, 'notes.jsonl'), 'utf8'), 'mine');
  });

  it('is closed to agents', async () => {
    const { memory, folder } = await smallExport();
    await assert.rejects(exportMemory(memory.agent, scratchFolder()), { code: 'forbidden' });
    await assert.rejects(restoreMemory(memory.agent, folder), { code: 'forbidden' });
  });
});
