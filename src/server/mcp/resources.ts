import type { ListResourcesResult, ReadResourceResult, ResourceTemplate } from '@modelcontextprotocol/sdk/types.js';
import { listNotes, readNote } from '../../memory/notes/notes';
import { search } from '../../memory/recall/search';
import { HoldoverError } from '../../protocol/api/errors';
import { byId } from '../../protocol/api/fields';
import { noteQuery } from '../../protocol/notes/note';
import { searchRequest } from '../../protocol/recall/answer';
import { noteForAgent } from '../calls/agent-text';
import type { Call } from '../calls/capability';
import { parseInput } from '../calls/invoke';
import { projectMeant, type Scope } from './scope';

const prefix = 'holdover://notes/';
const mimeType = 'text/markdown';
const completions = 20;

export const noteTemplate: ResourceTemplate = {
  uriTemplate: `${prefix}{id}`,
  name: 'note',
  title: 'A note in memory',
  description: 'The whole of a note, by its note_id.',
  mimeType,
};

export async function listResources({ memory }: Call, scope: Scope, cursor?: string): Promise<ListResourcesResult> {
  const project_id = await projectMeant(memory, scope.project);
  if (!project_id) return { resources: [] };
  const page = await listNotes(memory, parseInput(noteQuery, { project_id, cursor, preview: 0 }));
  return {
    resources: page.items.map(({ id, title, category, origin, state, updated_at }) => ({
      uri: prefix + id,
      name: title,
      description: [category, origin, state !== 'current' && state].filter(Boolean).join(', '),
      mimeType,
      annotations: { lastModified: updated_at },
    })),
    nextCursor: page.next_cursor ?? undefined,
  };
}

export async function readResource({ memory }: Call, uri: string): Promise<ReadResourceResult> {
  if (!uri.startsWith(prefix))
    throw new HoldoverError('not_found', `There is no resource ${uri}.`, `A note is ${noteTemplate.uriTemplate}.`);
  const { id } = parseInput(byId, { id: uri.slice(prefix.length) });
  return { contents: [{ uri, mimeType, text: noteForAgent(await readNote(memory, id)) }] };
}

/** Nobody knows an id by heart, so what was typed is searched for. */
export async function completeNoteId({ memory }: Call, scope: Scope, typed: string): Promise<string[]> {
  const project_id = await projectMeant(memory, scope.project);
  if (!project_id) return [];
  const request = parseInput(searchRequest, { project_id, q: typed, limit: completions, mode: 'keyword' });
  return (await search(memory, request)).items.map(({ note_id }) => note_id);
}
