import { basename } from 'node:path';
import { setImmediate as yieldNow } from 'node:timers/promises';
import { HoldoverError } from '../../protocol/api/errors';
import { type Connection, copyDatabase, explain, openConnection } from '../sqlite-connection';
import { backupsOf, keepBackup, removeDatabase, startBackup } from './files';

/** What SQLite finds wrong. It looks at one table at a time, so that requests are served in between. */
export async function problemsIn(connection: Connection): Promise<string[]> {
  const problems: string[] = [];
  try {
    const tables = "SELECT name FROM sqlite_schema WHERE type = 'table' AND rootpage > 0";
    for (const { name } of connection.prepare(tables).all()) {
      const found = connection.prepare('SELECT quick_check AS text FROM pragma_quick_check(?) LIMIT 3').all(name);
      problems.push(...found.map(({ text }) => String(text)).filter((text) => text !== 'ok'));
      await yieldNow();
    }
  } catch (cause) {
    problems.push((cause as Error).message);
  }
  return problems;
}

/** If this fails, there is no migration. */
export function backUpBeforeMigration(connection: Connection, database: string): void {
  const draft = startBackup(database);
  try {
    connection.prepare('VACUUM INTO ?').all(draft);
    keepBackup(database, draft, 'migration', new Date().toISOString());
  } finally {
    removeDatabase(draft);
  }
}

/** Takes the day's backup unless there is one. A damaged copy never displaces a sound one. */
export async function backUpDaily(database: string, now: string): Promise<void> {
  if (backupsOf(database, 'daily').some((file) => basename(file).startsWith(now.slice(0, 10)))) return;
  const draft = startBackup(database);
  try {
    await copyDatabase(database, draft);
    const copy = openConnection(draft);
    const problems = await problemsIn(copy);
    try {
      if (problems.length) throw explain(new Error(`it is malformed (${problems[0]})`), database);
      // One file, which can be copied anywhere.
      copy.exec('PRAGMA journal_mode = DELETE');
    } finally {
      copy.close();
    }
    keepBackup(database, draft, 'daily', now);
  } catch (cause) {
    throw HoldoverError.from(explain(cause, database));
  } finally {
    removeDatabase(draft);
  }
}
