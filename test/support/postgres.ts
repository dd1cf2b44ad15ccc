import { PostgresServer, query } from '../../bench/system/postgres-server';
import { openPostgresStore } from '../../src/store/postgres';
import { skipTest } from './running-test';
import { afterTest } from './scratch';

export const isSqliteOnly = process.env.HOLDOVER_TEST_DATABASE === 'sqlite-only';

let shared: Promise<PostgresServer> | undefined;
const databasesByHome = new Map();

/** The one server of this process. The first test that needs it starts it, and it ends with the process. */
export function testServer() {
  if (isSqliteOnly) skipTest('This run has no PostgreSQL.');
  shared ??= PostgresServer.create({ settings: ['fsync=off', 'shared_buffers=32MB'] });
  return shared;
}

/** The URL of an empty database that lasts for the present test. */
export async function testDatabase(options = '') {
  const server = await testServer();
  const url = await server.newDatabase(options);
  afterTest(() => query(server.urlOf('postgres'), `DROP DATABASE ${new URL(url).pathname.slice(1)} WITH (FORCE)`));
  return url;
}

export async function openTestStore(url, steps = undefined) {
  const store = await openPostgresStore(url, steps);
  afterTest(() => store.close());
  return store;
}

/** The same database for each backend that a test starts in this home. */
export async function databaseOf(home) {
  if (!databasesByHome.has(home)) databasesByHome.set(home, await testDatabase());
  return databasesByHome.get(home);
}
