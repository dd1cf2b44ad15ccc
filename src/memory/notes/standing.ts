import { HoldoverError } from '../../protocol/api/errors';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import type { BranchMark, StandingChange, StandingEdit } from '../../protocol/notes/standing';
import { worktreeOf } from '../anchors/worktree-choice';
import type { Memory } from '../memory';
import type { Records } from '../ports/store';
import { blankProject, projectForWrite } from '../projects/projects';
import { moveNote, readNote, recordNote, requireNote } from './notes';
import { isPersonalProject, personalProjectId } from './personal-project';

/** A change with the branch looked up. */
export interface MarkedChange extends Omit<StandingEdit, 'id' | 'branch'> {
  branch?: BranchMark | null;
}

/** The branch that the caller is on, if `wanted`. */
export async function markOf(
  memory: Memory,
  projectId: string,
  wanted: StandingChange['branch'],
): Promise<MarkedChange['branch']> {
  if (!wanted) return wanted === false ? null : undefined;
  const mark = await (await worktreeOf(memory, projectId))?.branches.mark();
  if (mark) return mark;
  const message = 'No git branch of this project is checked out, so the note cannot belong to one.';
  throw new HoldoverError('invalid_input', message, 'Check out the branch, or leave `branch` out.');
}

export function requireOnePlace(personal: boolean | undefined, branch: unknown): void {
  if (!personal || !branch) return;
  const message = 'A personal note holds in every project, so it cannot belong to a branch of one.';
  throw new HoldoverError('invalid_input', message, 'Choose one of the two.');
}

async function personalProject(memory: Memory, tx: Records): Promise<string> {
  const id = personalProjectId(memory.actor);
  if (!(await tx.projects.get(id)))
    await tx.projects.insert({ ...blankProject(memory, { title: 'Personal notes' }, null), id });
  return id;
}

async function projectToReturnTo(memory: Memory, tx: Records, choices: (string | undefined)[]): Promise<string> {
  for (const id of choices)
    if (id && !isPersonalProject(id) && (await tx.projects.get(id))) return (await projectForWrite(memory, tx, id)).id;
  throw new HoldoverError('invalid_input', "The note's own project is gone.", 'Name another as `project_id`.');
}

/** Every way of pinning a note, making it personal or ending it ends here. Only a reviewer's request may lead to it. */
export async function changeStanding(memory: Memory, tx: Records, note: Note, change: MarkedChange): Promise<void> {
  const [stored] = await tx.standings.of([note.id]);
  const before = stored ?? {
    note_id: note.id,
    project_id: note.project_id,
    pinned: false,
    expires: null,
    branch: null,
  };
  const { pinned = before.pinned, expires = before.expires, branch = before.branch } = change;
  const { personal = Boolean(note.personal) } = change;
  requireOnePlace(personal, branch);

  let home = before.project_id;
  if (personal && !note.personal) {
    if (note.kind === 'imported') {
      const message = `"${note.title}" follows a source of its project, so it cannot be personal.`;
      throw new HoldoverError('invalid_input', message, 'Write the rule as a checkpoint.');
    }
    await moveNote(memory, tx, note, await personalProject(memory, tx));
  } else if (!personal && note.personal) {
    home = await projectToReturnTo(memory, tx, [home, change.project_id]);
    await moveNote(memory, tx, note, home);
  }
  if (stored || pinned || personal || expires || branch)
    await tx.standings.set({ note_id: note.id, project_id: home, pinned, expires, branch });
}

export async function editStanding(memory: Memory, { id, ...change }: StandingEdit): Promise<Note> {
  const { project_id, personal } = await requireNote(memory.store, id);
  requireOnePlace(change.personal ?? personal, change.branch);
  const branch = await markOf(memory, personal ? (change.project_id ?? project_id) : project_id, change.branch);

  await memory.store.transaction(async (tx) => {
    const before = await requireNote(tx, id);
    if (before.superseded_by && (change.pinned || change.personal)) {
      const hint = `Use note ${before.superseded_by}, which replaced it.`;
      throw new HoldoverError('conflict', `"${before.title}" is superseded, so no briefing would hold it.`, hint);
    }
    await changeStanding(memory, tx, before, { ...change, branch });
    const after = await requireNote(tx, id);
    if (labelsOf(after).join() === labelsOf(before).join()) return;
    await recordNote(memory, tx, 'note.updated', after.personal ? before : after);
  });
  return readNote(memory, id);
}
