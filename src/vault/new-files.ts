import { posix } from 'node:path';
import { isPersonalProject } from '../memory/notes/personal-project';
import { folded as foldedTitle } from '../memory/projects/titles';
import { propose } from '../memory/review/proposing';
import { editCheckpoint } from '../memory/review/review';
import { openingTitleOf } from '../memory/text/markdown';
import { proposal } from '../protocol/review/checkpoint';
import { lastingPart, type ReadPage, type Stamp, sections } from './folder';
import type { UserFile } from './ledger';
import { folded } from './names';
import { admitted, hashOfText, textIn } from './note-text';
import { hashOf, textField } from './page';
import type { Pass } from './pass';

/** The files that are neither a note's nor a page that Holdover writes. */
function untracked({ files, ledger }: Pass): [string, Stamp][] {
  const tracked = new Set(
    [...ledger.notes.values(), ...ledger.pages.values()].flatMap(({ path, rival }) => [path, rival]),
  );
  return [...files].filter(([path]) => !tracked.has(path));
}

/** Knows Holdover's files by their ids again, after a move, or in a vault that came from another machine. */
export async function adoptFiles(pass: Pass): Promise<void> {
  const { ledger, files, folder, memory } = pass;
  for (const [path, stamp] of untracked(pass)) {
    if (ledger.strangers.get(path)?.stamp === stamp) continue;
    await folder.yieldToRequests();
    let page: ReadPage;
    try {
      page = folder.read(path);
    } catch {
      // It is listed with the new files.
      continue;
    }
    const id = textField(page, 'id');
    const among = textField(page, 'generated_by') === 'holdover' ? ledger.pages : ledger.notes;
    const known = id ? among.get(id) : undefined;
    if (!id || (known && files.has(known.path))) continue;
    if (known || among === ledger.pages || (await memory.store.notes.get(id))) among.set(id, { ...known, path });
  }
}

/** The file of an approved checkpoint becomes its note's. */
export async function adoptApproved({ ledger, memory, files }: Pass): Promise<void> {
  for (const [path, { checkpoint_id, hash }] of ledger.strangers) {
    const checkpoint = checkpoint_id ? await memory.store.checkpoints.get(checkpoint_id) : undefined;
    if (!checkpoint?.note_id || ledger.notes.has(checkpoint.note_id) || !files.has(path)) continue;
    ledger.notes.set(checkpoint.note_id, { path, agreed: hash });
    ledger.strangers.delete(path);
  }
}

function projectOfFolder(pass: Pass, path: string): string | undefined {
  const [section = '', name = '', rest] = path.split('/');
  if (!sections.includes(section) || !rest) return undefined;
  return [...pass.projects.keys()].find((id) => !isPersonalProject(id) && folded(pass.folderOf(id)) === folded(name));
}

function projectFor(pass: Pass, path: string, page: ReadPage): string {
  const named = textField(page, 'project')?.replace(/^\[\[(?:[^|]*\||.*\/)?(.*)\]\]$/, '$1');
  const projects = [...pass.projects.values()].filter(({ listed }) => listed);
  const isNamed = (...names: string[]): boolean => names.map(foldedTitle).includes(foldedTitle(named ?? ''));
  const id =
    projectOfFolder(pass, path) ??
    projects.find(({ id, title }) => isNamed(id, title, pass.folderOf(id)) || (!named && projects.length === 1))?.id;
  if (id) return id;
  throw new Error(
    "It belongs to no project. Move it to a project's folder, or name one as `project` in its front matter",
  );
}

async function proposeFile(pass: Pass, path: string, stamp: Stamp, before: UserFile | undefined): Promise<UserFile> {
  const { memory, ledger, files } = pass;
  const page = pass.folder.read(path);
  const title = openingTitleOf(page.body.trimStart()) || posix.basename(path).replace(/\.md$/i, '');
  const written = textIn(page, { title, category: 'lesson' });
  const hash = hashOfText(written);
  // An editor creates the file before anything is typed.
  if (!written.content || hash === before?.hash || textField(page, 'conflict_with')) return { ...before, stamp };

  const project_id = projectFor(pass, path, page);
  const { text, secrets } = await admitted(memory, written, proposal);
  // A rename changes neither size, time nor inode.
  const isFormer = ([at, file]: [string, UserFile]): boolean =>
    !files.has(at) && lastingPart(file.stamp) === lastingPart(stamp);
  const earlier = before ?? [...ledger.strangers].find(isFormer)?.[1];
  const queued = earlier?.checkpoint_id ? await memory.store.checkpoints.get(earlier.checkpoint_id) : undefined;
  const idempotencyKey = `vault ${hashOf([path, hash])}`;
  const checkpoint =
    queued?.status === 'pending' && queued.project_id === project_id
      ? await editCheckpoint(memory, { ...text, id: queued.id }, secrets)
      : await propose(
          memory,
          { project_id, agent_id: 'vault', action: 'checkpoint', payload: text },
          { idempotencyKey, redacted: secrets },
        );
  pass.status.proposed++;
  return { stamp, hash, checkpoint_id: checkpoint.id };
}

/** A file that the user adds, at the top or in one of the sections, goes to review. The rest of a vault is theirs. */
export async function proposeNewFiles(pass: Pass, isFirst: boolean): Promise<void> {
  const { strangers } = pass.ledger;
  const files = new Map(untracked(pass));
  for (const [path, stamp] of files) {
    const before = strangers.get(path);
    const isOurs = !path.includes('/') || sections.includes(path.split('/')[0] ?? '');
    if (before?.isPrivate || !isOurs || (isFirst && !projectOfFolder(pass, path)))
      strangers.set(path, { stamp, isPrivate: true });
    else if (before?.stamp !== stamp)
      await pass.onFile(path, async () => strangers.set(path, await proposeFile(pass, path, stamp, before)));
  }
  for (const path of strangers.keys()) if (!files.has(path) && pass.isGone(path)) strangers.delete(path);
}
