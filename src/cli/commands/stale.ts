import type { Command } from 'commander';
import type { StaleNote } from '../../protocol/notes/anchor';
import { formatFileReference } from '../../protocol/notes/file-reference';
import { Invocation } from '../invocation';

const linesShown = 12;

/** The lines between what the old and the new code have in common at their start and their end. */
function difference(before: string, after: string): string[] {
  const [old, now] = [before, after].map((code) => (code ? code.split('\n') : [])) as [string[], string[]];
  while (old.length && old[0] === now[0]) for (const side of [old, now]) side.shift();
  while (old.length && old.at(-1) === now.at(-1)) for (const side of [old, now]) side.pop();
  const marked = (lines: string[], mark: string): string[] =>
    [...lines.slice(0, linesShown), ...(lines.length > linesShown ? ['…'] : [])].map((line) => `${mark} ${line}`);
  return [...marked(old, '-'), ...marked(now, '+')];
}

function describe({ note, changes }: StaleNote): string {
  const shown = changes.flatMap((change) => [
    `${formatFileReference(change)} ${change.status === 'gone' ? 'is gone' : 'has changed'}`,
    ...(note.kind === 'imported' ? [] : difference(change.old_code, change.new_code)),
  ]);
  const body = [...(note.kind === 'imported' ? [] : [note.content]), ...shown].join('\n');
  return `${note.id}  ${note.title.replace(/\s+/g, ' ')}\n${body.replace(/^(?=.)/gm, '    ')}`;
}

export function addStaleCommands(review: Command): void {
  review
    .command('stale')
    .description('list the notes whose code has changed or whose file is gone')
    .action(async (_: object, command: Command) => {
      const run = new Invocation(command);
      const stale = await run.client.call('listStale', { project_id: await run.projectId() });
      const next =
        'For each: holdover review confirm <note>, holdover checkpoint --supersedes <note>, or holdover forget <note>.';
      run.show(stale, stale.items.length ? [...stale.items.map(describe), next].join('\n\n') : 'No stale notes.');
    });

  review
    .command('confirm')
    .description('say that a stale note is true of the code as it is now')
    .argument('<note>')
    .option('--title <title>')
    .option('--content <text>', 'correct its text at the same time')
    .action(async (id: string, edits: object, command: Command) => {
      const run = new Invocation(command);
      await run.project();
      run.show(await run.client.call('confirmNote', { id, ...edits }), `Confirmed ${id}.`);
    });
}
