import { chmodSync, copyFileSync, existsSync, renameSync } from 'node:fs';
import { HoldoverError } from '../../protocol/api/errors';
import { openSqliteStore } from '../sqlite';
import { withConnection } from '../sqlite-connection';
import { removeDatabase } from './files';

/** Makes a backup the database. What was there is moved aside, and its new name is returned. No backend may be running. */
export async function putBackupInPlace(backup: string, database: string): Promise<string | null> {
  const draft = `${database}.restoring`;
  try {
    removeDatabase(draft);
    copyFileSync(backup, draft);
    chmodSync(draft, 0o600);
    withConnection(draft, {}, (connection) => connection.prepare('SELECT count(*) FROM checkpoints').all());
    const store = openSqliteStore(draft, undefined, { isLive: false });
    const { problems } = await store.inspect().finally(() => store.close());
    if (problems.length) throw new Error(problems[0]);
  } catch (cause) {
    removeDatabase(draft);
    const message = `${backup} is not a sound backup: ${(cause as Error).message.replace(/\.$/, '')}.`;
    throw new HoldoverError('invalid_input', message, 'Nothing was changed. `holdover backups` lists the others.');
  }

  const aside = `${database}.replaced-${new Date().toISOString().replace(/[:.]/g, '')}`;
  for (const suffix of ['-wal', '-shm', ''])
    if (existsSync(database + suffix)) renameSync(database + suffix, aside + suffix);
  renameSync(draft, database);
  return existsSync(aside) ? aside : null;
}
