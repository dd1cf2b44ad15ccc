import { z } from 'zod';
import type { Findings, RemoteAnswer, RemoteArtifact } from '../memory/account';
import type { NotebookSource } from '../protocol/notebooklm';

const id = z.string().min(1);
const words = z.string().nullish();
const name = words.transform((title) => title?.trim() || 'Untitled');
const time = words.transform((given) => (given && Date.parse(given) ? new Date(given).toISOString() : null));
const notebook = z.object({ id, title: name });

const source = z
  .object({ id, title: name, type: z.string(), url: words, status: z.string().default('processing'), created_at: time })
  .transform(({ url, created_at, ...rest }): NotebookSource => ({ ...rest, url: url || null, createdAt: created_at }));

export const profiles = z.object({
  profiles: z.array(
    z.object({
      name: z.string(),
      active: z.boolean(),
      authenticated: z.boolean(),
      account: words.transform((email) => email ?? null),
    }),
  ),
});

export const notebooks = z.object({ notebooks: z.array(notebook) }).transform((reply) => reply.notebooks);
export const created = z.object({ notebook }).transform((reply) => reply.notebook);
export const added = z.object({ source }).transform((reply) => reply.source);
export const removed = z.object({ success: z.literal(true) });
export const fullText = z.object({ content: z.string() }).transform(({ content }) => content);

export const contents = z
  .object({ notebook_id: id, notebook_title: name, sources: z.array(source) })
  .transform(({ notebook_id, notebook_title, sources }) => ({ id: notebook_id, title: notebook_title, sources }));

export const answer = z
  .object({
    answer: z.string(),
    conversation_id: z.string(),
    references: z.array(z.object({ source_id: id, citation_number: z.int().nullish(), cited_text: words })),
    next_steps: z.array(z.object({ question: z.string() })).catch([]),
  })
  .transform(
    (reply): RemoteAnswer => ({
      answer: reply.answer,
      conversationId: reply.conversation_id,
      references: reply.references.map((reference, at) => ({
        n: reference.citation_number ?? at + 1,
        sourceId: reference.source_id,
        citedText: reference.cited_text?.trim() ?? '',
      })),
      followUps: reply.next_steps.map(({ question }) => question),
    }),
  );

export const researchRun = z
  .object({ task_id: id, poll_task_id: words })
  .transform(({ task_id, poll_task_id }) => poll_task_id || task_id);

/** A deep run's report is the one row without a URL. */
export const findings = z
  .object({ status: z.literal('completed'), sources: z.array(z.object({ url: words, title: name })), report: words })
  .transform(
    ({ sources, report }): Findings => ({
      sources: sources.flatMap(({ url, title }) => (url ? [{ url, title }] : [])),
      report: report ? { title: sources.find(({ url }) => !url)?.title ?? 'Report', content: report } : null,
    }),
  );

export const imported = z.object({ imported: z.int() }).transform((reply) => reply.imported);

const artifact = z.object({ id, title: name, type_id: z.string(), status: z.string(), created_at: time }).transform(
  ({ type_id, status, created_at, ...rest }): RemoteArtifact => ({
    ...rest,
    kind: type_id,
    status: status === 'completed' || status === 'failed' ? status : 'in_progress',
    createdAt: created_at,
  }),
);

export const artifacts = z.object({ artifacts: z.array(artifact) }).transform((reply) => reply.artifacts);
export const generation = z.object({ task_id: id }).transform(({ task_id }) => task_id);
export const mindMap = z.object({ note_id: id }).transform(({ note_id }) => note_id);
export const finished = z.object({ status: z.literal('completed') });
export const downloaded = z.object({ status: z.literal('downloaded'), artifact: z.object({ title: name }) });
