import { z } from 'zod';
import { requireProject } from '../../memory/projects/projects';
import { keywordOnlyNotice } from '../../memory/vectors/notice';
import { oneOf } from '../../protocol/api/fields';
import { status, statusQuery } from '../../protocol/backend/status';
import { version } from '../../protocol/backend/version';
import { providerCheck, providerReport } from '../../protocol/models/provider-check';
import { type Capability, define } from '../calls/capability';
import type { Probe } from '../calls/provider-probes';

export const backendCapabilities = (probes: Record<string, Probe>): Capability[] => [
  define('status', {
    summary: 'Show the version and how search works at present.',
    role: 'agent',
    input: statusQuery,
    output: status,
    async handle({ project_id }, { memory, caller }) {
      if (project_id) await requireProject(memory.store, project_id);
      const { vectorSearch } = memory;
      const notice = keywordOnlyNotice(memory);
      let unindexed = 0;
      for (const id of (!project_id && caller.projects) || [project_id])
        unindexed += (await vectorSearch?.unindexed(id)) ?? 0;
      return {
        version,
        search: notice ? 'keyword' : 'hybrid',
        unindexed,
        notice,
        runtime: vectorSearch?.runtime,
      } as const;
    },
  }),
  define('checkProvider', {
    summary: 'Send a test request to the embedder, the model or the search service. A failure is its own error.',
    role: 'admin',
    input: providerCheck.extend({ provider: oneOf(Object.keys(probes)) }),
    output: providerReport,
    handle: async (request, call) => ({ name: (await probes[request.provider]?.(request, call)) ?? null }),
  }),
  define('shutdown', {
    summary: 'Stop the backend.',
    role: 'admin',
    input: z.object({}),
    output: z.object({ stopping: z.literal(true) }),
    async handle(_, { stop }) {
      setImmediate(stop);
      return { stopping: true as const };
    },
  }),
];
