import { notesOnFile } from '../../memory/anchors/on-files';
import { confirmNote, listStale } from '../../memory/anchors/stale-review';
import { pageFrom } from '../../memory/values/paging';
import { pageOf } from '../../protocol/api/fields';
import { anchoredNote, confirmation, fileQuery, staleNote, staleQuery } from '../../protocol/notes/anchor';
import { note } from '../../protocol/notes/note';
import { type Capability, define } from '../calls/capability';

export const anchorCapabilities: Capability[] = [
  define('listStale', {
    summary: 'List the notes whose code has changed or whose file is gone, with the old and new code.',
    role: 'agent',
    input: staleQuery,
    output: pageOf(staleNote),
    handle: async ({ project_id }, { memory }) => pageFrom(await listStale(memory, project_id)),
  }),
  define('confirmNote', {
    summary: 'Confirm that a note, with any edits, is true of the code as it is now.',
    role: 'reviewer',
    input: confirmation,
    output: note,
    handle: (input, { memory }) => confirmNote(memory, input),
  }),
  define('notesOnFile', {
    summary: 'List the notes that are anchored in a file, at their present lines.',
    role: 'agent',
    input: fileQuery,
    output: pageOf(anchoredNote),
    handle: async (query, { memory }) => pageFrom(await notesOnFile(memory, query)),
  }),
];
