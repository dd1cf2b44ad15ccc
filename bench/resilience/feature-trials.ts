import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { NewPlace } from '../holdover/databases';
import type { Target } from '../report/section';

export interface TrialResult {
  figures: object;
  target: Target;
}

/** A trial that needs an optional feature. `bench/features/<name>/resilience.ts` exports it as `trial`. */
export interface FeatureTrial {
  label: string;
  run(newPlace: NewPlace): Promise<TrialResult>;
}

export function featureTrials(): FeatureTrial[] {
  const folder = join(__dirname, '..', 'features');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .map((name) => join(folder, name, 'resilience.ts'))
    .filter((file) => existsSync(file))
    .map((file) => require(file).trial);
}
