import { join } from 'node:path';
import type { HoldoverError } from '../../src/protocol/api/errors';
import { startBackend } from '../holdover/backend';
import type { DatabaseName } from '../holdover/databases';
import { Project } from '../holdover/project';
import { syntheticNotes } from '../synthetic/notes';
import { scratchFolder } from '../system/folders';
import { PostgresServer } from '../system/postgres-server';
import { type Audit, Ledger, withoutEmbedder } from './ledger';
import { type SmallDisk, smallDisk } from './small-disk';

export interface FullDisk extends Audit {
  kind: SmallDisk['kind'];
  /** The error codes of the writes that failed. */
  refusals: string[];
  answersWhileFull: boolean;
  writesOnceFreed: boolean;
}

const refusalsWanted = 5;
const mostWrites = 500;

async function fillUp(disk: SmallDisk, server: PostgresServer | undefined): Promise<FullDisk> {
  const { launcher, kind } = disk;
  const options = server
    ? { home: scratchFolder('home'), databaseUrl: await server.newDatabase(), settings: withoutEmbedder }
    : { home: join(disk.folder, 'home'), settings: withoutEmbedder };
  await server?.stop();
  await server?.start(launcher);
  let backend = await startBackend({ ...options, launcher });
  try {
    const project = await Project.create(backend.client, 'Full disk');
    await backend.client.call('writeNote', { project_id: project.id, title: 'Broker', content: 'We run Kafka.' });
    const ledger = new Ledger(project.id);
    const filler = syntheticNotes(100).notes.map(({ content }) => content);

    disk.nearlyFill();
    const refusals: string[] = [];
    for (let tries = 0; refusals.length < refusalsWanted && tries < mostWrites; tries++)
      await ledger.write(backend.client, filler.join('\n\n')).catch(({ code }: HoldoverError) => refusals.push(code));
    const answersWhileFull = await project.ask('Do we run Kafka?').then(
      ({ found }) => found,
      () => false,
    );

    disk.free();
    if (launcher.length) {
      await backend.stop();
      await server?.stop();
      await server?.start();
      backend = await startBackend(options);
    }
    const writesOnceFreed = await ledger.write(backend.client, filler.join('\n\n')).then(
      () => true,
      () => false,
    );
    const audit = await ledger.audit(backend.client);
    return { kind, refusals: [...new Set(refusals)], answersWhileFull, writesOnceFreed, ...audit };
  } finally {
    await backend.stop();
  }
}

/** Writes until the database's disk is full, asks a question, makes room, and writes again. */
export async function measureFullDisk(database: DatabaseName): Promise<FullDisk> {
  const disk = smallDisk();
  const server = database === 'PostgreSQL' ? await PostgresServer.create({ disk: disk.folder }) : undefined;
  try {
    return await fillUp(disk, server);
  } finally {
    await server?.remove();
    disk.remove();
  }
}
