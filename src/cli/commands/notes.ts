import type { Command } from 'commander';
import { allPages } from '../../client/client';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Note, NoteFilters } from '../../protocol/notes/note';
import { filtersIn, withFilterOptions } from '../filter-options';
import { Invocation } from '../invocation';
import { warnOfOverflow } from '../pin-warning';
import {
  type StandingOptions,
  standingIn,
  withBranchOption,
  withClearingOptions,
  withStandingOptions,
} from '../standing-options';
import { table } from '../terminal';

function headingOf(note: Note): string {
  const labels = labelsOf(note).join(', ');
  return [note.title, note.origin && `(${note.origin})`, labels && `[${labels}]`].filter(Boolean).join(' ');
}

async function setStanding(id: string, options: StandingOptions, command: Command): Promise<void> {
  if (Object.keys(options).length === 0) command.error('error: give --pin, --personal, --expires or --branch');
  const run = new Invocation(command);
  const project = await run.project();
  const note = await run.client.call('editStanding', { id, project_id: project.id, ...standingIn(options) });
  const privacy = options.personal && project.private && 'What comes from a private project holds there alone.';
  run.show(note, [`${note.id}  ${headingOf(note)}`, privacy].filter(Boolean).join('\n'));
  if (note.pinned) await warnOfOverflow(run, note.personal ? project.id : note.project_id);
}

export function addNoteCommands(program: Command): void {
  const notes = withFilterOptions(program.command('notes'))
    .description("list the project's notes, or print one")
    .argument('[note]', "a note's id")
    .action(async (id: string | undefined, options: NoteFilters, command: Command) => {
      const run = new Invocation(command);
      const project_id = await run.projectId();
      if (id) {
        const note = await run.client.call('readNote', { id });
        run.show(note, `${headingOf(note)}\n\n${note.content.trimEnd()}`);
        return;
      }
      const query = { project_id, ...filtersIn(options), preview: run.options.json ? undefined : 0 };
      const items = await allPages((paging) => run.client.call('listNotes', { ...query, ...paging }));
      const rows = items.map((note) => [note.id, note.date.slice(0, 10), note.category, headingOf(note)]);
      const text = rows.length
        ? table([['ID', 'DATE', 'CATEGORY', 'TITLE'], ...rows])
        : Object.keys(options).length
          ? 'No notes match.'
          : 'No notes yet. Add some with `holdover import`.';
      run.show({ items, next_cursor: null }, text);
      if (options.pinned) await warnOfOverflow(run, project_id);
    });

  withClearingOptions(withBranchOption(withStandingOptions(notes.command('set'))))
    .description('pin a note, make it personal, or set when it ends')
    .argument('<note>', "a note's id")
    .action(setStanding);

  program
    .command('forget')
    .summary('delete a note')
    .description(
      'Delete a note, its revisions and the stored answers that quote it. This cannot be undone. An imported file itself is left alone.',
    )
    .argument('<note>', "a note's id, from `holdover notes`")
    .action(async (id: string, _: object, command: Command) => {
      const run = new Invocation(command);
      const forgotten = await run.client.call('forgetNote', { id });
      const warnings = forgotten.current_again.map(
        (note) =>
          `"${note.title}", which it superseded, is current again. If that is wrong, run \`holdover forget ${note.id}\`.`,
      );
      run.show(forgotten, [`Forgot ${id}.`, ...warnings].join('\n'));
    });
}
