import { readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ImportRequest, ImportResult, Remark } from '../protocol/notes/import';
import { addImportResult, emptyImportResult } from '../protocol/notes/import-result';
import { formatByName, maxBytesOf } from '../protocol/notes/source-formats';
import type { Client } from './client';
import type { DocumentFile, Documents } from './documents';

export interface ImportOptions {
  /** For files that are not Unicode. Detected when left out. */
  encoding?: string;
  onProgress?: (done: number, total: number) => void;
  /** Stops after the batch under way. What was imported until then stays, and is returned. */
  signal?: AbortSignal;
}

type Upload = ImportRequest['files'][number];

// Each batch is one transaction. Larger ones import faster, but make other clients' questions wait longer.
const batchFiles = 500;
const batchCharacters = 500_000;

function read({ path, origin }: DocumentFile): Upload {
  const info = statSync(path);
  if (!info.isFile()) throw new Error('it is not a regular file');
  // A file whose name says nothing may be a PDF.
  const limit = maxBytesOf(formatByName(path) ?? 'pdf');
  if (info.size > limit) throw new Error(`it is over the limit of ${limit / 1e6} MB`);
  return { origin, data: readFileSync(path).toString('base64'), modified: info.mtime.toISOString() };
}

/** The readable files in batches, each with the number of files dealt with so far. The others go to `skipped`. */
function* batchesOf(files: DocumentFile[], skipped: Remark[]): Generator<{ uploads: Upload[]; done: number }> {
  // About ten steps, so that a progress bar moves. A handful of files is one step, and one line in the activity log.
  const batchSize = Math.min(batchFiles, Math.max(10, Math.ceil(files.length / 10)));
  let uploads: Upload[] = [];
  let characters = 0;
  for (const [index, file] of files.entries()) {
    try {
      const upload = read(file);
      uploads.push(upload);
      characters += upload.data.length;
    } catch (cause) {
      skipped.push({ origin: file.origin, reason: `Cannot be read: ${(cause as Error).message}.` });
    }
    if (uploads.length < batchSize && characters < batchCharacters && index < files.length - 1) continue;
    yield { uploads, done: index + 1 };
    uploads = [];
    characters = 0;
  }
}

/** Sends documents to the backend, which never reads a client's disk itself. */
export async function importDocuments(
  client: Client,
  projectId: string,
  { files, skipped }: Documents,
  { encoding, onProgress, signal }: ImportOptions = {},
): Promise<ImportResult> {
  const total = { ...emptyImportResult(), skipped: [...skipped] };
  const batches = batchesOf(files, total.skipped);
  for (let batch = batches.next(); !batch.done && !signal?.aborted; ) {
    const { uploads, done } = batch.value;
    const sending = client.call('importFiles', { project_id: projectId, encoding, files: uploads });
    // Reads the next batch while the backend works on this one, once the request has had a moment to leave.
    const [result, next] = await Promise.all([sending, sleep(1).then(() => batches.next())]);
    addImportResult(total, result);
    onProgress?.(done, files.length);
    batch = next;
  }
  return total;
}
