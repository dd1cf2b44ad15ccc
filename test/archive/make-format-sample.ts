// Run once before a release with a new format: npx tsx test/archive/make-format-sample.ts
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { exportMemory } from '../../src/client/archive';
import { databaseIn } from '../../src/protocol/backend/discovery';
import { migrations } from '../../src/store/migrations';
import { withConnection } from '../../src/store/sqlite-connection';
import { mochaHooks, repository } from '../support/scratch';
import { anchoredFiles, anchoredProject, samples, sampleTime } from './format-sample';
import { emptyBackend, everything, live, oneOfEach } from './support';

const standings = {
  'Never push without asking': { pinned: true },
  'Reply in British English': { pinned: true, personal: true },
  'The freeze lasts all spring': { expires: '2020-05-31' },
};

async function makeSample(folder) {
  if (existsSync(folder)) throw new Error(`${folder} is there already, and a released sample never changes.`);
  const first = await emptyBackend({ now: () => sampleTime });
  await live(first.client, oneOfEach);
  const root = repository(anchoredFiles);
  const here = first.client.inWorktree(root);
  const { id: project_id } = await here.call('locateProject', { ...anchoredProject, root });
  const payload = { title: 'Three tries', content: 'The gateway bans a fourth try.', files: ['retry.ts:1-3'] };
  await here.call('approve', { id: (await here.call('propose', { project_id, payload })).id });
  for (const [title, standing] of Object.entries(standings)) {
    const { id } = await here.call('writeNote', { project_id, title, content: `${title}.` });
    await here.call('editStanding', { id, ...standing });
  }
  await here.call('saveHandover', { project_id, agent_id: 'coder', content: 'Next: the refund tests.' });
  await first.stop();
  const database = databaseIn(first.home);
  withConnection(database, {}, (connection) => connection.exec('DELETE FROM worktrees; VACUUM'));

  const { client, stop } = await emptyBackend({ home: first.home, now: () => sampleTime });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'shown.json.gz'), gzipSync(JSON.stringify(await everything(client))));
  await exportMemory(client, join(folder, 'export'));
  await stop();
  writeFileSync(join(folder, 'holdover.db.gz'), gzipSync(readFileSync(database)));
}

void makeSample(join(samples, String(migrations.length))).finally(mochaHooks.afterEach);
