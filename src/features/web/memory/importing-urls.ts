import type { Memory } from '../../../memory/memory';
import { importSources } from '../../../memory/notes/importing';
import type { Source } from '../../../memory/ports/source-reader';
import type { Role } from '../../../memory/values/role';
import { HoldoverError } from '../../../protocol/api/errors';
import { limits } from '../../../protocol/api/limits';
import type { ImportResult, Remark } from '../../../protocol/notes/import';
import { addImportResult, emptyImportResult } from '../../../protocol/notes/import-result';
import { isWebAddress } from '../../../protocol/notes/source-formats';
import { failureOf, type Reader, readPage } from './pages';
import { captionLanguageOf } from './transcript-note';
import type { ResumableJob, Web } from './web';

export interface UrlImport {
  project_id: string;
  role: Role;
  /** Tidy ones. */
  urls: string[];
  title?: string;
  /** What there is to say before anything is fetched. */
  warnings?: Remark[];
}

export interface UrlImportState {
  done: string[];
  result: ImportResult;
}

/** As many requests as a browser makes at once. Each batch is one transaction. */
const batchSize = 6;
const loginPath = /\/(log[-_]?in|sign[-_]?in|sso|authorize)(\/|\.\w+$|$)/i;

/** Sites answer for a page that is gone, or locked, with another page. That must not become the note. */
function requireSamePage(asked: string, found: string, isChange: boolean): void {
  const [from, to] = [new URL(asked), new URL(found)];
  // Documentation has pages named like a login too, but those lie deeper and take no query.
  const isLogin = loginPath.test(to.pathname) && (to.search || /^\/[^/]+\/?$/.test(to.pathname));
  if (isLogin && !loginPath.test(from.pathname)) {
    const hint = 'Save the page from your browser and import the file.';
    throw new HoldoverError('invalid_input', 'The page redirects to a login.', hint);
  }
  const wasHome = /^\/(index\.\w+)?$/.test(from.pathname);
  if (isChange && !wasHome && to.pathname === '/' && !to.search && to.host === from.host)
    throw new HoldoverError('not_found', "The page now redirects to the site's front page.");
}

async function sourceAt(reader: Reader, origin: string, stored: string | undefined): Promise<[Source, string[]]> {
  const language = stored && captionLanguageOf(stored);
  const { url, source, problem, warnings } = await readPage(reader, origin, { language });
  requireSamePage(origin, url, stored !== undefined && stored !== source?.content);
  if (!source) throw problem ?? new HoldoverError('invalid_input', 'The page has no text.');
  // The address that was asked for stays the origin: `/latest` should go on following its redirect.
  return [{ ...source, origin }, warnings];
}

async function importBatch(reader: Reader, { project_id, role, urls, title }: UrlImport): Promise<ImportResult> {
  const { memory, signal } = reader;
  const notes = await memory.store.notes.imported(project_id, urls);
  const outcomes = await Promise.all(
    urls.map(async (origin) => {
      const stored = notes.find((note) => note.origin === origin)?.content;
      try {
        const [source, reasons] = await sourceAt(reader, origin, stored);
        const warnings = reasons.map((reason) => ({ origin, reason }));
        return { source: { ...source, title: title ?? source.title }, warnings };
      } catch (cause) {
        const reason = failureOf(cause, signal).explanation + (stored === undefined ? '' : ' Its note was kept.');
        return { skipped: { origin, reason } };
      }
    }),
  );
  signal.throwIfAborted();
  const sources = outcomes.flatMap(({ source }) => source ?? []);
  const result = await importSources(memory, project_id, sources, role);
  return {
    ...result,
    skipped: outcomes.flatMap(({ skipped }) => skipped ?? []),
    warnings: [...outcomes.flatMap(({ warnings }) => warnings ?? []), ...result.warnings],
  };
}

/** Adds the pages that are new and revises those that changed. One that fails is listed, and its note stays. */
export async function importUrls(
  memory: Memory,
  web: Web,
  request: UrlImport,
  work: ResumableJob<UrlImportState>,
): Promise<ImportResult> {
  const { done, result } = work.state ?? {
    done: [] as string[],
    result: { ...emptyImportResult(), warnings: request.warnings ?? [] },
  };
  const finished = new Set(done);
  const waiting = [...new Set(request.urls)].filter((url) => !finished.has(url));
  while (waiting.length > 0) {
    await work.progress(`Reading ${waiting[0]}`, done.length, done.length + waiting.length);
    const urls = waiting.splice(0, batchSize);
    addImportResult(result, await importBatch({ memory, web, signal: work.signal }, { ...request, urls }));
    done.push(...urls);
    await work.save({ done, result });
  }
  return result;
}

/** The addresses of a project's imported pages and videos. */
export async function webOrigins({ store }: Memory, project_id: string): Promise<string[]> {
  const origins: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await store.notes.list({ project_id, kind: 'imported', preview: 0, limit: limits.page, cursor });
    origins.push(...page.items.flatMap(({ origin }) => (origin && isWebAddress(origin) ? [origin] : [])));
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return origins.reverse();
}
