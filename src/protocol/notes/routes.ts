import type { byId, Page } from '../api/fields';
import { named } from '../api/named';
import { type RouteTable, route } from '../api/route';
import type * as anchor from './anchor';
import type * as forgetting from './forgetting';
import type * as importing from './import';
import type * as note from './note';
import type * as source from './source';
import type * as standing from './standing';

export const noteRoutes = named({
  importFiles: {
    ...route<typeof importing.importRequest, importing.ImportResult>('POST', '/api/import'),
    repeatable: true,
  },
  listNotes: { ...route<typeof note.noteQuery, Page<note.Note>>('GET', '/api/notes'), worktree: 'optional' },
  writeNote: route<typeof note.newNote, note.Note>('POST', '/api/notes'),
  readNote: { ...route<typeof note.noteReading, note.NotePart>('GET', '/api/notes/:id'), worktree: 'optional' },
  editNote: route<typeof note.noteEdit, note.Note>('PUT', '/api/notes/:id'),
  editStanding: {
    ...route<typeof standing.standingEdit, note.Note>('PUT', '/api/notes/:id/standing'),
    repeatable: true,
    worktree: 'optional',
  },
  checkPins: { ...route<typeof standing.pinQuery, standing.PinCheck>('GET', '/api/pins'), worktree: 'optional' },
  forgetNote: route<typeof byId, forgetting.Forgotten>('DELETE', '/api/notes/:id'),
  previewForget: route<typeof byId, forgetting.ForgetEffects>('GET', '/api/notes/:id/forget-preview'),
  listRevisions: route<typeof note.revisionQuery, Page<note.Revision>>('GET', '/api/notes/:id/revisions'),
  listSources: route<typeof source.sourceQuery, Page<source.Source>>('GET', '/api/sources'),
  addSource: route<typeof source.newSource, importing.ImportResult>('POST', '/api/sources'),
  listStale: {
    ...route<typeof anchor.staleQuery, Page<anchor.StaleNote>>('GET', '/api/anchors/stale'),
    worktree: 'required',
  },
  confirmNote: {
    ...route<typeof anchor.confirmation, note.Note>('PUT', '/api/notes/:id/confirm'),
    worktree: 'required',
  },
  notesOnFile: {
    ...route<typeof anchor.fileQuery, Page<anchor.AnchoredNote>>('POST', '/api/anchors/file'),
    question: true,
    repeatable: true,
    worktree: 'required',
  },
} satisfies RouteTable);
