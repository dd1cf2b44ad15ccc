import { HoldoverError } from '../../protocol/api/errors';
import type { Run } from './connections';

const oldestServer = 15;

export const readFormat = 'SELECT format FROM holdover_format';

export function refuseNewer(format: number, known: number, place: string): void {
  if (format <= known) return;
  const message = `The database at ${place} was written by a newer Holdover (format ${format}; this one reads up to ${known}).`;
  throw new HoldoverError('newer_format', message, 'Update Holdover. The database was not changed.');
}

async function requireFitServer(run: Run, place: string): Promise<void> {
  const { rows } = await run(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
  );
  const { major, encoding } = rows[0];
  if (major < oldestServer)
    throw new HoldoverError(
      'unavailable',
      `PostgreSQL at ${place} is version ${major}.`,
      `Use ${oldestServer} or later.`,
    );
  if (encoding !== 'UTF8') {
    const hint = 'Create it with `createdb --encoding UTF8 --template template0`.';
    throw new HoldoverError('unavailable', `The database at ${place} stores text as ${encoding}, not UTF-8.`, hint);
  }
}

/** Brings the database up to the present format. The caller holds the write lock, so only one instance finds work. */
export async function migrate(run: Run, steps: readonly string[], place: string): Promise<void> {
  await requireFitServer(run, place);
  const { rows } = await run("SELECT to_regclass('holdover_format') IS NULL AS is_new");
  if (rows[0].is_new) await run('CREATE TABLE holdover_format AS SELECT 0 AS format');
  const { format } = (await run(readFormat)).rows[0];
  refuseNewer(format, steps.length, place);
  for (const step of steps.slice(format)) await run(`${step}; UPDATE holdover_format SET format = format + 1`);
}
