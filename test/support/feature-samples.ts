import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '../../src/client/client';
import type { RouteRef } from '../../src/protocol/api/routes';

/** What the tests that cover a whole backend need to know of a feature. Its `samples.ts` exports this as `samples`. */
export interface FeatureSamples {
  /** Variables that keep the feature on this machine. `url` is a local service that has nothing. */
  env?(url: string): Record<string, string>;
  /** Valid values for the fields of its routes that take no ordinary text. */
  fields?: Record<string, unknown>;
  /** Stores something of the feature's in a project that has notes, and resolves to the ids of what it made. */
  store?(client: Client, project_id: string): Promise<string[]>;
  /** What a user can look up of the feature's in a project. The samples of released formats hold these fields. */
  shown?(client: Client, project_id: string): Promise<object>;
  /** Routes that show an admin what a project holds. */
  revealingRoutes?: RouteRef[];
}

const folder = join(__dirname, '..', 'features');

export const featureSamples: FeatureSamples[] = (existsSync(folder) ? readdirSync(folder) : [])
  .map((name) => join(folder, name, 'samples.ts'))
  .filter((file) => existsSync(file))
  .map((file) => require(file).samples);

export async function storeForFeatures(client: Client, project_id: string): Promise<string[]> {
  const ids = [];
  for (const { store } of featureSamples) if (store) ids.push(...(await store(client, project_id)));
  return ids;
}

export const shownByFeatures = async (client: Client, project_id: string): Promise<object> =>
  Object.assign({}, ...(await Promise.all(featureSamples.map(({ shown }) => shown?.(client, project_id)))));
