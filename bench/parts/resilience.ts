import { onBothDatabases } from '../holdover/databases';
import type { Section } from '../report/section';
import { measureCrowd } from '../resilience/crowd';
import { featureTrials } from '../resilience/feature-trials';
import { measureFullDisk } from '../resilience/full-disk';
import { measureKills } from '../resilience/kills';
import { type Resilience, resilienceTable, resilienceTargets, type Trials } from '../resilience/report';
import { measureRestarts } from '../resilience/restarts';
import { measureStalled } from '../resilience/stalled';
import { progress } from '../system/progress';

const sizes = { kills: 50, clients: 200, streams: 500, unreadCheckpoints: 300 };

export async function resilience(): Promise<Section> {
  const trials = await onBothDatabases(async (newPlace, name): Promise<Trials> => {
    async function trial<Result>(label: string, measure: () => Promise<Result>): Promise<Result> {
      progress(`resilience: ${label} on ${name}`);
      return measure();
    }
    const figures: Trials = {
      kills: await trial('kills', async () => measureKills(await newPlace(), sizes.kills)),
      disk: await trial('a full disk', () => measureFullDisk(name)),
      crowd: await trial('a crowd', async () => measureCrowd(await newPlace(), sizes)),
      stalled: await trial('stalled clients', async () => measureStalled(await newPlace(), sizes.unreadCheckpoints)),
      features: [],
    };
    for (const { label, run } of featureTrials()) figures.features.push(await trial(label, () => run(newPlace)));
    return figures;
  });
  progress('resilience: restarts of PostgreSQL');
  const data: Resilience = { ...trials, sizes, restarts: await measureRestarts() };
  return { title: 'Resilience', body: resilienceTable(data), targets: resilienceTargets(data), data };
}
