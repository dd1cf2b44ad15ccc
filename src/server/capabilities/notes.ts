import { pinnedOverflow } from '../../memory/briefing/pinned';
import { listChosenNotes } from '../../memory/notes/choosing';
import { partOf } from '../../memory/notes/note-part';
import * as notes from '../../memory/notes/notes';
import { editStanding } from '../../memory/notes/standing';
import { requireProject } from '../../memory/projects/projects';
import { partBudget } from '../../protocol/agents/mcp';
import { byId, pageOf } from '../../protocol/api/fields';
import { forgetEffects, forgotten } from '../../protocol/notes/forgetting';
import { importRequest, importResult } from '../../protocol/notes/import';
import {
  newNote,
  note,
  noteEdit,
  notePart,
  noteQuery,
  noteReading,
  revision,
  revisionQuery,
} from '../../protocol/notes/note';
import { pinCheck, pinQuery, standingEdit } from '../../protocol/notes/standing';
import { noteForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';
import { importFiles } from '../calls/import-files';

export const noteCapabilities: Capability[] = [
  define('importFiles', {
    summary: "Import files. An agent's files wait for review.",
    role: 'agent',
    input: importRequest,
    output: importResult,
    handle: importFiles,
  }),
  define('listNotes', {
    summary: "List a project's notes and the caller's personal ones, newest first.",
    role: 'agent',
    input: noteQuery,
    output: pageOf(note),
    handle: (query, { memory }) => listChosenNotes(memory, query),
  }),
  define('writeNote', {
    summary: "Write a note without review. An agent needs the project's `direct_writes` policy.",
    role: 'agent',
    input: newNote,
    output: note,
    handle: (input, { memory, role }) => notes.writeNote(memory, input, role),
  }),
  define('readNote', {
    summary: 'Read a note, or a part of it.',
    role: 'agent',
    input: noteReading,
    output: notePart,
    handle: async (input, { memory }) => partOf(await notes.readNote(memory, input.id), input),
    tool: {
      name: 'read_note',
      title: 'Read a note',
      description: 'Read a cited note. A long one comes in parts.',
      profile: 'standard',
      readOnly: true,
      needsProject: false,
      arguments: noteReading.omit({ budget: true }),
      toInput: (given) => ({ ...given, budget: partBudget }),
      toText: noteForAgent,
    },
  }),
  define('editNote', {
    summary: "Write a note's next revision. An agent needs the project's `direct_writes` policy.",
    role: 'agent',
    input: noteEdit,
    output: note,
    handle: (input, { memory, role }) => notes.editNote(memory, input, role),
  }),
  define('editStanding', {
    summary: 'Pin a note, make it personal, or set when it ends.',
    role: 'reviewer',
    input: standingEdit,
    output: note,
    handle: (input, { memory }) => editStanding(memory, input),
  }),

  define('checkPins', {
    summary: 'Say whether the pinned notes fit their share of a briefing.',
    role: 'agent',
    input: pinQuery,
    output: pinCheck,
    async handle({ project_id }, { memory }) {
      await requireProject(memory.store, project_id);
      return { overflow: (await pinnedOverflow(memory, project_id)) ?? null };
    },
  }),

  define('forgetNote', {
    summary: 'Forget a note and its revisions.',
    role: 'reviewer',
    input: byId,
    output: forgotten,
    handle: async ({ id }, { memory }) => ({ id, deleted: true as const, ...(await notes.forgetNote(memory, id)) }),
  }),
  define('previewForget', {
    summary: 'List the notes that forgetting a note would make current again.',
    role: 'reviewer',
    input: byId,
    output: forgetEffects,
    handle: ({ id }, { memory }) => notes.previewForget(memory.store, id),
  }),
  define('listRevisions', {
    summary: "List a note's revisions, newest first.",
    role: 'agent',
    input: revisionQuery,
    output: pageOf(revision),
    handle: (query, { memory }) => notes.listRevisions(memory, query.id, query),
  }),
];
