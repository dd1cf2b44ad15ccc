import { type DatabaseName, databaseNames } from '../holdover/databases';
import { count, megabytes, milliseconds, notMeasured, table } from '../report/markdown';
import type { Target } from '../report/section';
import type { Crowd, CrowdSize } from './crowd';
import type { TrialResult } from './feature-trials';
import type { FullDisk } from './full-disk';
import type { Audit } from './ledger';
import type { Restarts } from './restarts';
import type { Stalled } from './stalled';

export interface Trials {
  kills: Audit;
  disk: FullDisk;
  crowd: Crowd;
  stalled: Stalled;
  features: TrialResult[];
}

export interface Resilience extends Record<DatabaseName, Trials> {
  sizes: CrowdSize & { kills: number };
  restarts: Restarts;
}

/** Of what the clients did not read. A heap varies by some tens of megabytes by itself. */
const mostKept = 0.1;

const isWhole = ({ acknowledged, lost, duplicated }: Audit): boolean => acknowledged > 0 && lost + duplicated === 0;
const audited = ({ acknowledged, lost, duplicated }: Audit): string =>
  `${count(acknowledged)} writes acknowledged, ${lost} lost, ${duplicated} duplicated`;

function targetsOf(name: DatabaseName, { sizes, ...figures }: Resilience): Target[] {
  const { kills, disk, crowd, stalled, features } = figures[name];
  const targets: Target[] = [
    {
      measure: `${sizes.kills} rounds of \`kill -9\``,
      target: 'none lost or duplicated',
      result: audited(kills),
      met: isWhole(kills),
    },
    {
      measure: `full disk (${disk.kind})`,
      target: 'refused as `storage_full`; answers; writes once there is room',
      result: `${disk.refusals.join(', ') || 'nothing refused'}; ${disk.answersWhileFull ? 'answers' : 'no answer'}; ${disk.writesOnceFreed ? 'writes' : 'no write'}; ${audited(disk)}`,
      met: disk.refusals.join() === 'storage_full' && disk.answersWhileFull && disk.writesOnceFreed && isWhole(disk),
    },
    {
      measure: `${sizes.clients} clients and ${sizes.streams} streams`,
      target: 'no error',
      result: `${crowd.errors.length} failed requests, ${crowd.streamsAmiss} streams broken or incomplete`,
      met: crowd.errors.length + crowd.streamsAmiss === 0,
    },
    {
      measure: `${stalled.clients} clients leave ${megabytes(stalled.unread)} unread`,
      target: `memory grows by under ${mostKept * 100}% of that; a client can catch up`,
      result: `${stalled.growth === undefined ? notMeasured : `${count(stalled.growth / 1e6)} MB`}; ${stalled.caughtUp ? 'caught up' : 'did not catch up'}`,
      met: (stalled.growth ?? Infinity) < stalled.unread * mostKept && stalled.caughtUp,
    },
    ...features.map(({ target }) => target),
  ];
  return targets.map((target) => ({ ...target, measure: `${name}: ${target.measure}` }));
}

export function resilienceTargets(figures: Resilience): Target[] {
  const { restarts } = figures;
  const isClean = Object.keys(restarts.refusals).every((code) => code === 'unavailable') && restarts.feedsAmiss === 0;
  const survived: Target = {
    measure: `PostgreSQL: ${restarts.restarts} restarts under two instances`,
    target: 'none lost or duplicated; feeds complete; writes resume within 5 s',
    result: `${audited(restarts)}; ${restarts.feedsAmiss} feeds incomplete; ${milliseconds(restarts.resumedMs)}`,
    met: isWhole(restarts) && isClean && restarts.resumedMs < 5_000,
  };
  return [...databaseNames.flatMap((name) => targetsOf(name, figures)), survived];
}

export function resilienceTable(figures: Resilience): string {
  return table(
    ['All clients at once', 'Instances', 'Requests', 'Events delivered'],
    databaseNames.map((name) => {
      const { instances, requests, events } = figures[name].crowd;
      return [name, String(instances), count(requests), count(events)];
    }),
  );
}
