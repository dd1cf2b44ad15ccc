import { importSources } from '../../../memory/notes/importing';
import type { Source } from '../../../memory/ports/source-reader';
import { clip } from '../../../memory/text/clip';
import { limits } from '../../../protocol/api/limits';
import type { ImportResult } from '../../../protocol/notes/import';
import type { NotebookSource } from '../protocol/notebooklm';
import { hasFault } from './account';
import { markIn, pushedTo, withoutMark } from './pushed';
import { type NotebookJob, withRetry } from './work';

export interface PullState {
  seen: string[];
  result: ImportResult;
}

const blank: ImportResult = { added: 0, updated: 0, unchanged: 0, pending: 0, skipped: [], warnings: [] };
/** How Engram titles a checkpoint: `2026-04-12 — Debugging — Topic`. */
const engramTitle = /^(\d{4}-\d\d-\d\d) [—–-] ([^—–]{1,40}?) [—–-] \S/;

function noteFrom({ memory, link }: NotebookJob, source: NotebookSource, text: string): Source {
  const [, day = '', category = 'document'] = engramTitle.exec(source.title) ?? [];
  const content = text.replace(/\r\n?/g, '\n');
  return {
    // Not the page's own address: a refresh would then replace this text, and this text an import of that page.
    origin: `notebooklm://${link.notebookId}/${source.id}`,
    title: clip(withoutMark(source.title), limits.title),
    content: source.url ? `${content}\n\nSource: ${source.url}` : content,
    category: category.toLowerCase(),
    date: Date.parse(day) ? new Date(day).toISOString() : (source.createdAt ?? memory.now()),
  };
}

async function pullOne(work: NotebookJob, source: NotebookSource): Promise<Partial<ImportResult>> {
  const skip = (reason: string): Partial<ImportResult> => ({ skipped: [{ origin: source.title, reason }] });
  if (source.status === 'error') return skip('NotebookLM could not read it.');
  if (source.status === 'processing' || source.status === 'preparing') return skip('NotebookLM is still reading it.');
  try {
    const text = await withRetry(work, () => work.notebook.fullText(source.id));
    if (!text.trim()) return skip('It has no text.');
    if (text.length > limits.note)
      return skip(`It is over the limit of ${limits.note.toLocaleString('en')} characters.`);
    return await importSources(work.memory, work.link.projectId, [noteFrom(work, source, text)], work.role);
  } catch (cause) {
    if (hasFault(cause, 'refused')) return skip(cause.message);
    throw cause;
  }
}

function sum(a: ImportResult, part: Partial<ImportResult>): ImportResult {
  const b = { ...blank, ...part };
  return {
    added: a.added + b.added,
    updated: a.updated + b.updated,
    unchanged: a.unchanged + b.unchanged,
    pending: a.pending + b.pending,
    skipped: [...a.skipped, ...b.skipped],
    warnings: [...a.warnings, ...b.warnings],
  };
}

/** Copies a notebook's sources into memory, except those that this project pushed. An agent's wait for review. */
export async function pullSources(work: NotebookJob<PullState>): Promise<ImportResult> {
  await work.progress('Reading the notebook');
  const { sources } = await withRetry(work, () => work.notebook.contents());
  const pushed = await pushedTo(work.memory.store, work.link);
  const isOurs = ({ id, title }: NotebookSource): boolean =>
    pushed.some(({ sourceId, mark }) => sourceId === id || mark === markIn(title));

  let { seen, result } = work.state ?? { seen: [], result: blank };
  for (const [done, source] of sources.entries()) {
    if (seen.includes(source.id)) continue;
    await work.progress('Copying sources', done, sources.length);
    result = sum(result, isOurs(source) ? { unchanged: 1 } : await pullOne(work, source));
    seen = [...seen, source.id];
    await work.save({ seen, result });
  }
  return result;
}
