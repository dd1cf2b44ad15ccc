import assert from 'node:assert/strict';
import { join } from 'node:path';
import { query } from '../../bench/system/postgres-server';
import { migrations } from '../../src/store/postgres/migrations';
import { openSqliteStore } from '../../src/store/sqlite';
import { openConnection } from '../../src/store/sqlite-connection';
import { isSqliteOnly, openTestStore, testDatabase } from '../support/postgres';
import { scratchFolder } from '../support/scratch';
import { storeContract } from './contract';
import { projectRecord } from './records';

const addProject = (store, id) => store.transaction((tx) => tx.projects.insert(projectRecord(id)));
const formatOf = async (url) => (await query(url, 'SELECT format FROM holdover_format')).map(({ format }) => format);

describe('The PostgreSQL store', () => {
  before(function () {
    if (isSqliteOnly) this.skip();
  });

  describe('as a store', () => storeContract(async () => openTestStore(await testDatabase())));

  it("has SQLite's tables and columns", async () => {
    const url = await testDatabase();
    await openTestStore(url);
    const file = join(scratchFolder(), 'holdover.db');
    await openSqliteStore(file).close();
    const sqlite = openConnection(file);
    const theirs = sqlite
      .prepare(
        `SELECT t.name || '.' || c.name AS name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'`,
      )
      .all();
    sqlite.close();
    const ours = await query(
      url,
      "SELECT table_name || '.' || column_name AS name FROM information_schema.columns WHERE table_schema = 'public'",
    );
    const shared = (rows) => rows.map(({ name }) => name).filter((name) => !/^(postings|sqlite_|holdover_)/.test(name));
    assert.deepEqual(shared(ours).sort(), shared(theirs).sort());
  });

  it('migrates once when instances start together, and keeps the data', async () => {
    const url = await testDatabase();
    const together = (steps) => Promise.all(Array.from({ length: 4 }, () => openTestStore(url, steps)));
    await addProject((await together(migrations))[0], 'p');
    const [store] = await together([...migrations, "UPDATE projects SET title = title || '!'"]);
    assert.deepEqual([(await store.projects.get('p')).title, await formatOf(url)], ['p!', [migrations.length + 1]]);
  });

  it('leaves the old format whole when a migration fails half way', async () => {
    const url = await testDatabase();
    const store = await openTestStore(url);
    await addProject(store, 'p');
    await assert.rejects(openTestStore(url, [...migrations, 'DELETE FROM projects; SELECT * FROM nowhere']), /nowhere/);
    assert.deepEqual([(await store.projects.get('p')).id, await formatOf(url)], ['p', [migrations.length]]);
  });

  it('refuses a newer format at the start, and stops writing once another instance has migrated', async () => {
    const url = await testDatabase();
    const running = await openTestStore(url);
    await openTestStore(url, [...migrations, 'CREATE TABLE future (x int)']);
    await assert.rejects(openTestStore(url), { code: 'newer_format' });
    await assert.rejects(addProject(running, 'p'), { code: 'newer_format' });
  });

  it('runs the transactions of all instances one after the other', async () => {
    const url = await testDatabase();
    await query(
      url,
      `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_isolation = 'repeatable read'`,
    );
    const stores = [await openTestStore(url), await openTestStore(url), await openTestStore(url)];
    const addNext = (store) =>
      store.transaction(async (tx) => tx.projects.insert(projectRecord(String((await tx.projects.listed()).length))));
    await Promise.all(Array.from({ length: 30 }, (_, n) => addNext(stores[n % 3])));
    assert.deepEqual(
      (await stores[0].projects.listed()).map(({ id }) => Number(id)),
      [...Array(30).keys()],
    );
  });

  it('does not report a commit after a failure that the work swallowed', async () => {
    const store = await openTestStore(await testDatabase());
    const swallowing = store.transaction(async (tx) => {
      await tx.projects.insert(projectRecord('p'));
      await tx.projects.insert(projectRecord('p')).catch(() => undefined);
    });
    await assert.rejects(swallowing, /rolled back/);
    await addProject(store, 'p');
  });

  it("refuses a write as storage_full on the server's word that its disk is full, and still reads", async () => {
    const url = await testDatabase();
    const store = await openTestStore(url);
    await addProject(store, 'p');
    await query(
      url,
      `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
       CREATE TRIGGER no_room BEFORE INSERT ON projects EXECUTE FUNCTION no_room()`,
    );
    await assert.rejects(addProject(store, 'q'), { code: 'storage_full' });
    assert.deepEqual(await store.index.projectIds(), ['p']);
  });

  it('says what is wrong with an address or a database, and never shows the password', async () => {
    const url = await testDatabase();
    const { password, pathname } = new URL(url);
    const occupied = await testDatabase();
    await query(occupied, 'CREATE TABLE notes (x int)');
    const latin = await testDatabase("TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'");
    const cases: [string, RegExp][] = [
      [url.replace(password, `${password}x`), /Check the user and password/],
      [url.replace(pathname, '/absent'), /"absent" does not exist.*createdb/],
      [`${url}?sslmode=verify-full`, /does not support SSL/],
      [occupied, /a database of its own/],
      [latin, /LATIN1, not UTF-8/],
      ...['/', '#', '?'].map((sign) => [url.replace(password, `12${sign}${password}`), /percent-encoded/]),
      [url.replace('postgres:', 'mysql:'), /not a PostgreSQL address/],
    ];
    for (const [given, expected] of cases) {
      const { explanation } = await openTestStore(given).then(assert.fail, (error) => error);
      assert.match(explanation, expected);
      assert.ok(!explanation.includes(password), explanation);
    }
  });
});
