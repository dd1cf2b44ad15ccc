import type { Note } from '../../../protocol/notes/note';
import type { NotebookSource } from '../protocol/notebooklm';
import type { PushResult } from '../protocol/work';
import { hasFault, NotebookError } from './account';
import { readLink } from './links';
import type { PushInput } from './push-queue';
import { isStillWanted, markIn, notesToPush, type Pushed, pushedShelf, pushedTo, sourceFor } from './pushed';
import { type NotebookJob, withRetry } from './work';

/** A full notebook refuses every note, and each try takes seconds. */
const maxRefusals = 3;

/** Brings a notebook in step with a project's approved checkpoints. It removes no source that it did not add. */
class Push {
  readonly result: PushResult = { added: 0, removed: 0, unchanged: 0 };

  constructor(
    private readonly work: NotebookJob,
    private readonly input: PushInput,
  ) {}

  /** Each pass starts from the notebook's own list, so an upload whose reply was lost is found and not repeated. */
  async pass(): Promise<void> {
    const { memory, link, notebook, progress } = this.work;
    if (!(await this.isAllowed())) return;
    const wanted = await notesToPush(memory.store, link.projectId);
    const pushed = await pushedTo(memory.store, link);
    if (wanted.size + pushed.length === 0) return;

    await progress('Reading the notebook');
    const { sources } = await notebook.contents();
    const present = await this.tidy(wanted, pushed, sources);
    const missing = [...wanted].filter(([mark]) => !present.has(mark));
    this.result.unchanged = Math.max(0, wanted.size - missing.length - this.result.added);
    await this.send(missing);
  }

  private async isAllowed(): Promise<boolean> {
    const { memory, link } = this.work;
    const now = await readLink(memory.store, link.projectId);
    return now.notebookId === link.notebookId && (now.push || this.input.isAsked);
  }

  /** Removes what is outdated, failed or there twice, and gives the marks that need no upload. */
  private async tidy(wanted: Map<string, Note>, pushed: Pushed[], sources: NotebookSource[]): Promise<Set<string>> {
    const known = new Map(pushed.map(({ mark, sourceId }) => [mark, sourceId]));
    const present = new Set<string>();
    for (const mark of new Set([...known.keys(), ...wanted.keys()])) {
      const copies = sources.filter(({ id, title }) => id === known.get(mark) || markIn(title) === mark);
      const kept = wanted.has(mark) ? copies.find(({ status }) => status !== 'error') : undefined;
      for (const { id } of copies.filter((copy) => copy !== kept)) {
        await this.work.notebook.removeSource(id);
        this.result.removed++;
      }
      if (!wanted.has(mark)) await this.forget(mark);
      else if (kept && kept.id !== known.get(mark)) await this.keep(mark, kept.id);
      // A source that was removed in NotebookLM stays away until a person asks for a push.
      const wasRemoved = copies.length === 0 && known.get(mark) && !this.input.isAsked;
      if (kept || wasRemoved) present.add(mark);
    }
    return present;
  }

  private async send(missing: [string, Note][]): Promise<void> {
    const { memory, notebook, progress } = this.work;
    const refusals: string[] = [];
    for (const [done, [mark, note]] of missing.entries()) {
      if (refusals.length >= maxRefusals || !(await this.isAllowed())) break;
      if (!(await isStillWanted(memory.store, note))) continue;
      await progress('Sending checkpoints', done, missing.length);
      await this.keep(mark, null);
      try {
        await this.keep(mark, (await notebook.addSource(sourceFor(note))).id);
        this.result.added++;
      } catch (cause) {
        if (!hasFault(cause, 'refused')) throw cause;
        refusals.push(note.id);
      }
    }
    if (refusals.length === 0) return;
    const message = `NotebookLM refused to add ${refusals.join(', ')}.`;
    throw new NotebookError(
      'refused',
      message,
      'The notebook may be full, or not yours to change. The notes are safe here.',
    );
  }

  private keep(mark: string, sourceId: string | null): Promise<void> {
    const { projectId, notebookId } = this.work.link;
    const entry = { id: `${notebookId} ${mark}`, project_id: projectId, value: { notebookId, mark, sourceId } };
    return this.work.memory.store.transaction((tx) => pushedShelf(tx).put(entry));
  }

  private forget(mark: string): Promise<void> {
    return this.work.memory.store.transaction((tx) => pushedShelf(tx).remove(`${this.work.link.notebookId} ${mark}`));
  }
}

export async function pushCheckpoints(work: NotebookJob, input: PushInput): Promise<PushResult> {
  const push = new Push(work, input);
  await withRetry(work, () => push.pass());
  return push.result;
}
