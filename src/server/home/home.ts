import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import { databaseIn } from '../../protocol/backend/discovery';
import { backupsOf } from '../../store/backups/files';
import { putBackupInPlace } from '../../store/backups/putting-back';
import { tryLock } from '../../store/sqlite-lock';

/** Long enough for a backend that is on its way out to let go. */
const lockWaitMs = 250;

/** Takes the data folder for this process alone, until the returned function is called. */
export function claimHome(home: string): () => void {
  mkdirSync(home, { recursive: true, mode: 0o700 });
  const release = tryLock(join(home, 'backend.lock'), lockWaitMs);
  if (release) return release;
  throw new HoldoverError('already_running', `A backend is already running in ${home}.`, '`holdover stop` ends it.');
}

/** These work without a backend, which a damaged database keeps from starting. */
export const backups = {
  list: (home: string): string[] => backupsOf(databaseIn(home)),
  async putBack(home: string, backup: string): Promise<string | null> {
    const release = claimHome(home);
    return putBackupInPlace(backup, databaseIn(home)).finally(release);
  },
};
