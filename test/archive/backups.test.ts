import assert from 'node:assert/strict';
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { databaseIn } from '../../src/protocol/backend/discovery';
import { backups } from '../../src/server/home/home';
import { migrations } from '../../src/store/migrations';
import { openSqliteStore } from '../../src/store/sqlite';
import { withConnection } from '../../src/store/sqlite-connection';
import { testBackend } from '../support/backend';
import { user } from '../support/command';
import { scratchFolder } from '../support/scratch';

const valueIn = (file, sql) =>
  withConnection(file, { readOnly: true }, (connection) => Object.values(connection.prepare(sql).all()[0])[0]);

/** Starts the backend on a day of March, once that day's backup is taken. */
async function onDay(day, home) {
  const memory = await testBackend({ home, databaseUrl: undefined, now: () => `2026-03-0${day}T10:00:00.000Z` });
  return { ...memory, report: await memory.reviewer.call('checkDatabase', {}) };
}

async function userWithBackup() {
  const person = user({ cwd: scratchFolder({ 'a.md': '# Retries\n\nRefunds are retried three times.' }) });
  await person.json(['import', 'a.md']);
  for (const command of ['stop', 'projects', 'stop']) await person.json([command]);
  const [{ path }] = (await person.json(['backups'])).items;
  return { ...person, backup: path, database: databaseIn(person.home) };
}

describe('Backups', () => {
  it('are taken once on each day of use, privately, and the last three are kept', async () => {
    const home = scratchFolder();
    for (const day of [1, 2, 3, 3, 4, 5]) {
      const memory = await onDay(day, home);
      await memory.write(`Day ${day}`, 'Some text.');
      await memory.stop();
    }
    const kept = backups.list(home);
    assert.deepEqual(
      kept.map((file) => [basename(file).slice(0, 10), valueIn(file, 'SELECT count(*) FROM notes')]),
      [
        ['2026-03-05', 5],
        ['2026-03-04', 4],
        ['2026-03-03', 2],
      ],
    );
    assert.equal(readdirSync(join(home, 'backups')).length, 3);
    if (process.platform !== 'win32') assert.equal(statSync(kept[0]).mode & 0o077, 0);
  });

  it('are taken before a migration, which does not run without one', async () => {
    const [home, blocked] = [scratchFolder(), scratchFolder({ backups: 'a file in the way' })];
    for (const folder of [home, blocked]) await openSqliteStore(databaseIn(folder)).close();
    const next = [...migrations, 'CREATE TABLE more (x)'];
    await openSqliteStore(databaseIn(home), next).close();
    assert.deepEqual(
      backups.list(home).map((file) => valueIn(file, 'PRAGMA user_version')),
      [migrations.length],
    );
    assert.throws(() => openSqliteStore(databaseIn(blocked), next), /backups/);
    assert.equal(valueIn(databaseIn(blocked), 'PRAGMA user_version'), migrations.length);
  });

  it('are not needed to copy the database of a stopped backend whole', async () => {
    const memory = await onDay(1);
    await memory.write('Timeout', 'It is 90 s.');
    await memory.stop();
    const copy = join(scratchFolder(), 'copy.db');
    copyFileSync(databaseIn(memory.home), copy);
    assert.equal(valueIn(copy, 'SELECT content FROM notes'), 'It is 90 s.');
  });

  it('lose a forgotten note too, also where it was still pending', async () => {
    const first = await onDay(1);
    await first.write('Kept', 'The ledger closes at noon.');
    const { id } = await first.propose('Zanzibar', 'The zanzibar flag must stay off.');
    await first.stop();
    const second = await onDay(2, first.home);
    const { note_id } = await second.reviewer.call('approve', { id });
    await second.stop();

    const { reviewer, report } = await onDay(3, first.home);
    const holders = () => report.backups.filter((file) => /zanzibar/i.test(readFileSync(file, 'latin1')));
    assert.equal(holders().length, 2);
    await reviewer.call('forgetNote', { id: note_id });
    assert.deepEqual(holders(), []);
    for (const file of report.backups) assert.equal(valueIn(file, 'SELECT title FROM notes'), 'Kept');
  });

  it('are never displaced by a copy of a damaged database, and the damage is reported', async () => {
    const first = await onDay(1);
    await first.importFiles({ 'a.md': '# A\n\nOne.' });
    await first.importFiles({ 'a.md': '# A\n\nTwo.' });
    await first.stop();
    await (await onDay(2, first.home)).stop();
    const database = databaseIn(first.home);
    const size = valueIn(database, 'PRAGMA page_size');
    const page = valueIn(database, "SELECT rootpage FROM sqlite_schema WHERE name = 'revisions'");
    writeFileSync(database, readFileSync(database).fill(0xff, (page - 1) * size, page * size));

    const { report } = await onDay(3, first.home);
    assert.deepEqual(
      report.backups.map((file) => basename(file).slice(0, 10)),
      ['2026-03-02'],
    );
    assert.match(report.problems.join('\n'), /daily backup failed: .* is damaged/);
  });

  for (const [what, damage] of Object.entries({
    overwritten: (file) => writeFileSync(file, 'Not a database. '.repeat(500)),
    emptied: (file) => writeFileSync(file, ''),
    deleted: (file) => rmSync(file),
  }))
    it(`bring back a database that was ${what}, by the command that the error names`, async () => {
      const { holdover, json, backup, database } = await userWithBackup();
      damage(database);
      const { status, stderr } = await holdover(['ask', 'How often are refunds retried?']);
      assert.notEqual(status, 0);
      assert.ok(stderr.includes(`holdover restore "${backup}"`), stderr);

      const { replaced } = await json(['restore', backup]);
      if (what === 'overwritten') assert.match(readFileSync(replaced, 'utf8'), /^Not a database/);
      assert.match((await json(['ask', 'How often are refunds retried?'])).answer, /three times/);
    });

  it('refuse to replace the database with a file that is no backup', async () => {
    const { holdover, json, cwd } = await userWithBackup();
    writeFileSync(join(cwd, 'empty.db'), '');
    for (const file of ['a.md', 'empty.db'])
      assert.match((await holdover(['restore', file])).stderr, /is not a sound backup/);
    assert.equal((await json(['notes'])).items.length, 1);
  });
});
