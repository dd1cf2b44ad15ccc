import type { ImportResult } from '../../protocol/notes/import';
import type { NewSource } from '../../protocol/notes/source';
import { record } from '../activity/activity';
import type { Memory } from '../memory';
import type { SourceFile } from '../ports/anchor-records';
import { secretWarnings } from '../ports/redactor';
import type { Source, SourceText } from '../ports/source-reader';
import type { Records } from '../ports/store';
import { mayWriteDirectly, projectForWrite, requireProject } from '../projects/projects';
import { enqueue } from '../review/queue';
import type { Role } from '../values/role';
import { addNotes, reviseNote } from './notes';

interface Cleaned {
  text: SourceText;
  file?: SourceFile;
  secrets: string[];
}

const largeBatch = 100;

async function withoutSecrets(memory: Memory, sources: Source[]): Promise<Cleaned[]> {
  const redacted = await memory.redact(sources.flatMap(({ title, content }) => [title, content]));
  return sources.map(({ file, redacted: earlier = [], ...text }, at) => {
    const [title, content] = [redacted[at * 2], redacted[at * 2 + 1]];
    return {
      file,
      secrets: [...earlier, ...(title?.kinds ?? []), ...(content?.kinds ?? [])],
      text: { ...text, title: title?.text ?? '', content: content?.text ?? '' },
    };
  });
}

/** A file that is waiting with the same text is not queued again. */
async function queueForReview(memory: Memory, tx: Records, projectId: string, sources: Cleaned[]): Promise<void> {
  const waiting = await tx.checkpoints.pendingImports(
    projectId,
    sources.map(({ text }) => text.origin),
  );
  for (const { text, secrets } of sources) {
    if (waiting.some(({ payload }) => payload.origin === text.origin && payload.content === text.content)) continue;
    await enqueue(memory, tx, {
      project_id: projectId,
      payload: { ...text, files: [], supersedes: null },
      warnings: secretWarnings(secrets),
    });
  }
}

/** Adds the new sources and revises the changed ones. What an agent brings waits for review instead. */
export async function importSources(
  memory: Memory,
  projectId: string,
  given: Source[],
  role: Role,
): Promise<Omit<ImportResult, 'skipped'>> {
  if (given.length >= largeBatch) memory.vectorSearch?.giveWay();
  const sources = await withoutSecrets(memory, [...new Map(given.map((source) => [source.origin, source])).values()]);
  const warnings = sources.flatMap(({ text, secrets }) =>
    secretWarnings(secrets).map(({ message }) => ({ origin: text.origin, reason: message })),
  );

  return memory.store.transaction(async (tx) => {
    const project = await requireProject(tx, projectId);
    const stored = new Map(
      (
        await tx.notes.imported(
          projectId,
          sources.map(({ text }) => text.origin),
        )
      ).map((note) => [note.origin, note]),
    );
    const changed = sources.filter(({ text }) => stored.get(text.origin)?.content !== text.content);
    const result = { added: 0, updated: 0, unchanged: sources.length - changed.length, pending: 0, warnings };
    if (changed.length) await projectForWrite(memory, tx, projectId);
    if (!mayWriteDirectly(project, role)) {
      await queueForReview(memory, tx, projectId, changed);
      return { ...result, pending: changed.length };
    }

    const needsReview = ({ text }: Cleaned): boolean => role === 'agent' && Boolean(stored.get(text.origin)?.pinned);
    const held = changed.filter(needsReview);
    await queueForReview(memory, tx, projectId, held);

    const fresh: SourceText[] = [];
    for (const { text } of changed.filter((source) => !needsReview(source))) {
      const note = stored.get(text.origin);
      if (note) await reviseNote(memory, tx, note, text);
      else fresh.push(text);
    }
    const ids = await addNotes(
      memory,
      tx,
      projectId,
      fresh.map((text) => ({ ...text, kind: 'imported', anchors: [] })),
    );
    const newIds = new Map(fresh.map(({ origin }, at) => [origin, ids[at]]));
    const idOf = (origin: string): string => stored.get(origin)?.id ?? newIds.get(origin) ?? '';
    await tx.anchors.track(
      projectId,
      sources
        .filter((source) => !needsReview(source))
        .flatMap(({ file, text: { origin } }) => (file ? [{ ...file, origin, note_id: idOf(origin) }] : [])),
    );

    const [added, updated] = [fresh.length, changed.length - held.length - fresh.length];
    if (added + updated > 0)
      await record(memory, tx, {
        project_id: projectId,
        type: 'import.finished',
        message: `${added} added, ${updated} updated`,
      });
    return { ...result, added, updated, pending: held.length };
  });
}

/** Imports a text that has no file. Without a URL it is known by its title. */
export async function importText(
  memory: Memory,
  given: NewSource,
  role: Role,
  redacted: string[],
): Promise<ImportResult> {
  const { project_id, title, content, url, category = 'document' } = given;
  const source = { origin: url ?? `text:${title}`, title, content, category, date: memory.now(), redacted };
  return { ...(await importSources(memory, project_id, [source], role)), skipped: [] };
}
