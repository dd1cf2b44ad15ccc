import { followJob } from '../../../../src/client/jobs';
import { webRoutes } from '../../../../src/features/web/protocol/routes';
import { testBackend } from '../../../support/backend';

/** A backend that may fetch from these sites, and from no other private address. */
export async function webBackend(sites, { env = {}, ...options } = {}) {
  const allowed = { HOLDOVER_ALLOWED_HOSTS: sites.map(({ host }) => host).join(',') };
  const memory = await testBackend({ ...options, env: { ...allowed, ...env } });
  const { project_id, reviewer } = memory;
  const start = (route, input, client = reviewer) => client.call(route, { project_id, ...input });
  const finish = async (route, input, client = reviewer) => followJob(client, await start(route, input, client));
  return {
    ...memory,
    start,
    importUrls: (urls, client) => finish(webRoutes.importUrls, { urls }, client),
    refresh: (client) => finish(webRoutes.refreshUrls, {}, client),
    researchWeb: (question, more = {}, client) => finish(webRoutes.researchWeb, { question, ...more }, client),
    notes: async () => (await reviewer.call('listNotes', { project_id })).items,
    queue: async () => (await reviewer.call('listQueue', { project_id, status: 'pending' })).items,
  };
}

export const counts = ({ added, updated, unchanged, pending, skipped }) => [
  added,
  updated,
  unchanged,
  pending,
  skipped.length,
];
