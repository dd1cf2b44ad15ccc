import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { restoreMemory } from '../../src/client/archive';
import { testDatabase } from '../support/postgres';
import { scratchFolder } from '../support/scratch';
import { samples, sampleTime } from './format-sample';
import { emptyBackend, everything } from './support';

const now = () => sampleTime;

/** A later release may add fields, and nothing else. */
function withFieldsOf(then, present) {
  if (typeof then !== 'object' || typeof present !== 'object' || !then || !present) return present;
  if (Array.isArray(present)) return present.map((item, at) => withFieldsOf(then[at], item));
  return Object.fromEntries(Object.keys(then).map((name) => [name, withFieldsOf(then[name], present[name])]));
}

/** How a pending checkpoint stands to the notes is worked out when it is read. */
function storedPart(name, value) {
  if (name === 'similar') return undefined;
  return value?.status === 'pending' && value.warnings
    ? { ...value, warnings: value.warnings.filter(({ note_id }) => !note_id) }
    : value;
}

/** Each way to open each released format. `open` gives what the routes showed before, and what they show at present. */
export const releasedSamples = readdirSync(samples).flatMap((format) => {
  const unzipped = (name) => gunzipSync(readFileSync(join(samples, format, `${name}.gz`)));
  async function restored(options) {
    const backend = await emptyBackend({ now, ...options });
    await restoreMemory(backend.client, join(samples, format, 'export'));
    return backend;
  }

  return Object.entries({
    database: () => emptyBackend({ now, home: scratchFolder({ 'holdover.db': unzipped('holdover.db') }) }),
    export: () => restored(),
    'export, on PostgreSQL': async () => restored({ databaseUrl: await testDatabase() }),
  }).map(([what, start]) => ({
    name: `the ${what}, of format ${format}`,
    async open() {
      const { client } = await start();
      const before = JSON.parse(unzipped('shown.json'), storedPart);
      return {
        client,
        before,
        present: withFieldsOf(before, JSON.parse(JSON.stringify(await everything(client)), storedPart)),
      };
    },
  }));
});
