import { HoldoverError } from '../../protocol/api/errors';
import { homeFolder, logFile } from '../../protocol/backend/discovery';
import { version } from '../../protocol/backend/version';
import { findBackend } from '../running-backend';
import type { Check, Examination } from './examination';
import { failed, ok, someOf, type Verdict, verdictOn, warning } from './finding';

/** A password may be part of it. */
export const shownAddress = (url: string): string => url.replace(/\/\/[^/]*@/, '//');

function verdictOnRemote(cause: unknown, { installation: { env } }: Examination): Verdict {
  const { code, message } = HoldoverError.from(cause);
  const fix =
    code === 'unauthorized'
      ? "Set HOLDOVER_TOKEN to a key from the server's admin, who makes one with `holdover keys`."
      : "Check HOLDOVER_URL, and that the server runs. Unset it to use this machine's own memory.";
  const url = env.HOLDOVER_URL ?? '';
  return failed(code === 'cancelled' ? 'It gave no answer in time.' : message.replace(url, shownAddress(url)), fix);
}

/** Starts this machine's backend if it is not running. */
export async function checkBackend(examination: Examination): Promise<Verdict> {
  const { env } = examination.installation;
  const home = homeFolder(env);
  let running: string;
  try {
    running = (await examination.call('status', {})).version;
  } catch (cause) {
    return env.HOLDOVER_URL ? verdictOnRemote(cause, examination) : verdictOn(cause, `See ${logFile(home)}.`);
  }
  const local = env.HOLDOVER_URL ? undefined : await findBackend(home);
  const place = local ? `${local.url} (process ${local.pid}), with its data in ${home}` : env.HOLDOVER_URL;
  const message = `Version ${running}${place ? ` at ${shownAddress(place)}` : ''}.`;
  if (running === version) return ok(message);
  return warning(`${message} This command is version ${version}.`, 'Update the older of the two.');
}

export const database: Check = {
  id: 'database',
  fix: "See the backend's log.",
  async run({ call }) {
    const { kind, format, problems, backups } = await call('checkDatabase', {});
    if (problems.length) {
      const fix = backups[0]
        ? `\`holdover restore "${backups[0]}"\` goes back to the latest backup, and keeps the damaged file beside it.`
        : 'There is no backup. `holdover export <folder>` saves what can be read; restore that into a new data folder.';
      return failed(`The database is damaged: ${someOf(problems, '; ')}`, fix);
    }
    if (kind === 'postgres') return ok(`PostgreSQL, format ${format}.`);
    return ok(`SQLite, format ${format}, intact. Backups: ${backups.length}.`);
  },
};
