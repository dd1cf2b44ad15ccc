import type { SqliteDatabase, SqliteStatement } from 'kysely';
import { HoldoverError } from '../protocol/api/errors';
import { backupsOf } from './backups/files';

/** The part of `node:sqlite` that we use. */
export interface Connection {
  exec(sql: string): void;
  prepare(sql: string): { all(...parameters: unknown[]): Record<string, unknown>[] };
  close(): void;
}

type ConnectionClass = new (file: string, options?: { readOnly?: boolean }) => Connection;

interface Library {
  DatabaseSync: ConnectionClass;
  backup(source: Connection, file: string, options: { rate: number }): Promise<unknown>;
}

let loaded: Library | undefined;

/** The runtime's own SQLite, if it has one with FTS5. */
function builtIn(): Library | undefined {
  try {
    const own = process.getBuiltinModule('node:sqlite') as Library;
    const probe = new own.DatabaseSync(':memory:');
    probe.exec('CREATE VIRTUAL TABLE probe USING fts5 (text)');
    probe.close();
    return 'backup' in own ? own : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A Node-API module, so one binary loads in every Node and Electron version, even Node 20, which it does not name.
 * Its version is pinned: 1.x keeps a closed database's locks, and from 2.4 on an FTS5 search takes half as long again.
 */
function bundled(): Library {
  try {
    return require('@photostructure/sqlite');
  } catch (cause) {
    const message = `Node ${process.versions.node} has no SQLite with FTS5, and the bundled one did not load: ${(cause as Error).message.split('\n')[0]}`;
    throw new HoldoverError(
      'unavailable',
      message,
      'Use VS Code 1.103 or Node 22.16 or later, or the VSIX for this platform.',
    );
  }
}

function library(): Library {
  loaded ??= builtIn() ?? bundled();
  return loaded;
}

export function openConnection(file: string, options: { readOnly?: boolean } = {}): Connection {
  return new (library().DatabaseSync)(file, options);
}

export function withConnection<T>(
  file: string,
  options: { readOnly?: boolean },
  work: (connection: Connection) => T,
): T {
  const connection = openConnection(file, options);
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

/** Copies off the main thread and in one step, since a write in between would start it over. */
export async function copyDatabase(file: string, target: string): Promise<void> {
  const source = openConnection(file, { readOnly: true });
  await library()
    .backup(source, target, { rate: 2 ** 31 - 1 })
    .finally(() => source.close());
}

export function damagedDatabase(file: string, reason: string): HoldoverError {
  const [latest] = backupsOf(file);
  const way = latest
    ? `\`holdover restore "${latest}"\` goes back to the latest backup. To start afresh, move it and the backups folder away.`
    : 'There is no backup. Move it away to start afresh, and then `holdover restore` an export if you have one.';
  return new HoldoverError('damaged_database', `${file} is damaged: ${reason}.`, `It was left as it is. ${way}`);
}

/** Turns SQLite's failures that a user can do something about into errors that say so. */
export function explain(cause: unknown, file: string): unknown {
  const message = cause instanceof Error && !(cause instanceof HoldoverError) ? cause.message : '';
  if (/disk is full|disk I\/O error/.test(message)) {
    const hint = 'Free some disk space and try again. What was saved before is safe.';
    return new HoldoverError('storage_full', `Could not write to ${file}: ${message}.`, hint);
  }
  if (/malformed|not a database/.test(message)) return damagedDatabase(file, message);
  if (/unable to open|readonly database/.test(message)) {
    return new HoldoverError('unavailable', `Cannot use ${file}: ${message}.`, 'Check its owner and permissions.');
  }
  return cause;
}

const maxCachedStatements = 300;
const maxCachedSql = 2_000;

/** Presents a connection to the query builder. Every statement is read for rows; a write has none. */
export function asKyselyDatabase(connection: Connection, file: string): SqliteDatabase {
  const cache = new Map<string, ReturnType<Connection['prepare']>>();

  function all(sql: string, parameters: readonly unknown[]): unknown[] {
    try {
      const statement = cache.get(sql) ?? connection.prepare(sql);
      if (cache.size >= maxCachedStatements) cache.clear();
      if (sql.length <= maxCachedSql) cache.set(sql, statement);
      return statement.all(...parameters);
    } catch (cause) {
      cache.delete(sql);
      // On a full disk SQLite rolls back by itself. Failing here would hide the reason.
      if (sql === 'rollback') return [];
      throw explain(cause, file);
    }
  }

  return {
    close: () => connection.close(),
    prepare: (sql) => ({ reader: true, all: (parameters) => all(sql, parameters) }) as SqliteStatement,
  };
}
