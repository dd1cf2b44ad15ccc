import { Uri, window } from 'vscode';
import type { Note } from '../../protocol/notes/note';
import type { StandingChange } from '../../protocol/notes/standing';
import type { Handlers } from '../command-handlers';
import { idOf } from '../documents/addresses';
import { type Holder, mayBePersonal, pickEnd, pickStanding, standingLabels } from '../documents/standing-picker';
import type { Drafts } from '../drafts/drafts';
import { inert, quoted } from '../labels';
import type { ProjectPicker } from '../projects/project-picker';
import type { WindowProjects } from '../projects/window-projects';
import type { NoteActions, NoteTarget } from './note-actions';
import { pickNote } from './note-picker';
import type { NotesView } from './notes-view';
import { warnOfPinOverflow } from './pin-overflow';

export interface StandingParts {
  projects: WindowProjects;
  picker: ProjectPicker;
  drafts: Drafts;
  notes: NoteActions;
  notesView: NotesView;
}

type Decide = (holder: Holder) => StandingChange | Promise<StandingChange | undefined>;

/** Pins, scope and ends: of a row, the open note or the open draft, or else of a note that the user picks. */
export function standingCommands({ projects, picker, drafts, notes, notesView }: StandingParts): Handlers {
  async function changeNote(note: Note, decide: Decide): Promise<void> {
    const change = await decide(note);
    if (!change) return;
    // A personal note lies in no project that has a worktree.
    const project_id = (note.personal && projects.current?.id) || note.project_id;
    const client = projects.clientFor(project_id);
    const changed = await client.call('editStanding', { id: note.id, project_id, ...change });
    const labels = inert(standingLabels(changed).join(' · '));
    window.setStatusBarMessage(`${quoted(note.title)}: ${labels || 'in its project, unpinned, with no end'}`, 4_000);
    void notesView.refresh();
    if (change.pinned) await warnOfPinOverflow(client, project_id);
  }

  const command =
    (verb: string, decide: Decide, fits: (note: Note) => boolean | undefined = () => true) =>
    async (target: NoteTarget): Promise<void> => {
      const uri = target instanceof Uri ? target : window.activeTextEditor?.document.uri;
      const draftId = !target || target === uri ? idOf('draft', uri) : undefined;
      if (draftId) return drafts.changeStanding(draftId, decide);
      if (target || idOf('note', uri)) return notes.withNote(target, (note) => changeNote(note, decide));
      const project = await picker.currentOrChosen();
      const note = project && (await pickNote(projects.clientFor(project), project.id, verb, fits));
      if (note) await changeNote(note, decide);
    };

  return {
    changeStanding: command('change', pickStanding),
    pinNote: command(
      'pin',
      () => ({ pinned: true }),
      ({ pinned, superseded_by }) => !pinned && !superseded_by,
    ),
    unpinNote: command(
      'unpin',
      () => ({ pinned: false }),
      ({ pinned }) => pinned,
    ),
    makeNotePersonal: command(
      'make personal',
      () => ({ personal: true }),
      (note) => !note.personal && !note.superseded_by && mayBePersonal(note),
    ),
    returnNoteToProject: command(
      'return to its project',
      () => ({ personal: false }),
      ({ personal }) => personal,
    ),
    changeNoteEnd: command('end', pickEnd),
  };
}
