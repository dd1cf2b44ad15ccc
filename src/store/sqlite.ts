import { closeSync, openSync, statSync } from 'node:fs';
import { Kysely, SqliteDialect, sql } from 'kysely';
import type { Store } from '../memory/ports/store';
import { HoldoverError } from '../protocol/api/errors';
import { backupsOf } from './backups/files';
import { backUpBeforeMigration, problemsIn } from './backups/taking';
import { migrations } from './migrations';
import { recordsOn } from './records';
import type { Database, Tables } from './schema';
import {
  asKyselyDatabase,
  type Connection,
  damagedDatabase,
  explain,
  openConnection,
  withConnection,
} from './sqlite-connection';
import { sqliteDialect } from './sqlite-dialect';

/** Read through a read-only connection, because closing a writable one would fold the WAL into the file. */
function storedFormat(file: string): number {
  return withConnection(file, { readOnly: true }, (connection) =>
    Number(connection.prepare('PRAGMA user_version').all()[0]?.user_version),
  );
}

function openMigrated(file: string, steps: readonly string[], isLive: boolean): Connection {
  // SQLite would take either for a new database.
  if (isLive && !statSync(file, { throwIfNoEntry: false })?.size && backupsOf(file).length)
    throw damagedDatabase(file, 'it is empty or missing');
  // SQLite gives its side files the mode of this one.
  closeSync(openSync(file, 'a', 0o600));
  const format = storedFormat(file);
  if (format > steps.length) {
    const message = `${file} was written by a newer Holdover (format ${format}; this one reads up to ${steps.length}).`;
    throw new HoldoverError('newer_format', message, 'Update Holdover. The file was not changed.');
  }

  const connection = openConnection(file);
  try {
    connection.exec(`
      PRAGMA busy_timeout = 5000;
      PRAGMA journal_mode = ${isLive ? 'WAL' : 'DELETE'};
      PRAGMA synchronous = FULL;
      PRAGMA fullfsync = ON;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;
      PRAGMA temp_store = MEMORY;
      PRAGMA cache_size = -16000;
      PRAGMA wal_autocheckpoint = 4000;
      PRAGMA journal_size_limit = 16000000;
    `);
    if (isLive && format > 0 && format < steps.length) backUpBeforeMigration(connection, file);
    for (const [index, step] of steps.entries()) {
      if (index >= format) connection.exec(`BEGIN IMMEDIATE; ${step}; PRAGMA user_version = ${index + 1}; COMMIT`);
    }
    return connection;
  } catch (cause) {
    connection.close();
    throw cause;
  }
}

function builderOn(connection: Connection, file: string): Database {
  return new Kysely<Tables>({ dialect: new SqliteDialect({ database: asKyselyDatabase(connection, file) }) });
}

/** Folds the log into the file even while a reader is open. If that fails, the next start reads the log. */
function closeWhole(connection: Connection): void {
  try {
    connection.exec('PRAGMA busy_timeout = 200; PRAGMA wal_checkpoint(TRUNCATE)');
  } catch {}
  connection.close();
}

/** On a connection of its own, which sees one moment and holds up no writer. */
async function reading<T>(file: string, work: (connection: Connection) => Promise<T>): Promise<T> {
  const connection = openConnection(file, { readOnly: true });
  try {
    connection.exec('BEGIN');
    return await work(connection);
  } finally {
    connection.close();
  }
}

/** Opens the database in `file`, creating it or bringing it up to the present format. A backup is not `isLive`. */
export function openSqliteStore(file: string, steps: readonly string[] = migrations, { isLive = true } = {}): Store {
  let connection: Connection;
  try {
    connection = openMigrated(file, steps, isLive);
  } catch (cause) {
    throw explain(cause, file);
  }
  const db = builderOn(connection, file);
  const listeners = new Set<() => void>();

  return {
    ...recordsOn(db, sqliteDialect),
    async transaction(work) {
      const result = await db.transaction().execute((tx) => work(recordsOn(tx, sqliteDialect)));
      for (const listener of listeners) listener();
      return result;
    },
    snapshot: (work) => reading(file, (reader) => work(recordsOn(builderOn(reader, file), sqliteDialect))),
    inspect: async () => ({
      kind: 'sqlite',
      format: steps.length,
      problems: await reading(file, problemsIn),
      backups: backupsOf(file),
    }),
    onCommit(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async scrub() {
      await sql`PRAGMA wal_checkpoint(TRUNCATE)`.execute(db);
    },
    // Queued behind whatever holds the connection, so that no transaction is cut off.
    close: () => db.connection().execute(async () => closeWhole(connection)),
  };
}
