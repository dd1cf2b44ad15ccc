import { importText } from '../../memory/notes/importing';
import { listNotes } from '../../memory/notes/notes';
import { asData } from '../../protocol/agents/as-data';
import { pageOf } from '../../protocol/api/fields';
import { importResult } from '../../protocol/notes/import';
import { importAsText } from '../../protocol/notes/import-result';
import { newSource, type Source, source, sourceQuery } from '../../protocol/notes/source';
import { type Capability, define } from '../calls/capability';

function sourceAsText({ id, title, origin, date, state }: Source): string {
  return `${title} (${[origin, `note ${id}`, date.slice(0, 10), state !== 'current' && state].filter(Boolean).join(', ')})`;
}

export const sourceCapabilities: Capability[] = [
  define('listSources', {
    summary: "List a project's imported files, pages and transcripts, newest first.",
    role: 'agent',
    input: sourceQuery,
    output: pageOf(source),
    handle: (query, { memory }) => listNotes(memory, { ...query, kind: 'imported', preview: 0 }),
    tool: {
      name: 'list_sources',
      title: 'List sources',
      description: 'List the files, web pages and transcripts that were imported into memory, newest first.',
      profile: 'full',
      readOnly: true,
      needsProject: true,
      arguments: sourceQuery.omit({ project_id: true }),
      toInput: (given, { project_id }) => ({ ...given, project_id }),
      toText({ items, next_cursor }) {
        if (!items.length) return 'Nothing has been imported.';
        return (
          asData(items.map(sourceAsText).join('\n')) + (next_cursor ? `\nFor more, pass cursor: ${next_cursor}` : '')
        );
      },
    },
  }),
  define('addSource', {
    summary: "Add a text as a source. An agent's waits for review.",
    role: 'agent',
    input: newSource,
    output: importResult,
    handle: (input, { memory, role, redacted }) => importText(memory, input, role, redacted),
    tool: {
      name: 'add_source',
      title: 'Add a text as a source',
      description:
        'Add reference text, such as a specification or meeting notes. It waits for a person to approve it. The same title again updates it. For what you learned yourself, use checkpoint.',
      profile: 'full',
      readOnly: false,
      needsProject: true,
      arguments: newSource.omit({ project_id: true }),
      toInput: (given, { project_id }) => ({ ...given, project_id }),
      toText: importAsText,
    },
  }),
];
