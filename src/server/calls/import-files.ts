import { setImmediate as nextTurn } from 'node:timers/promises';
import { hashOfFile, placeOf, timeToKeep } from '../../memory/anchors/source-files';
import { importSources } from '../../memory/notes/importing';
import { limits } from '../../protocol/api/limits';
import type { ImportRequest, ImportResult } from '../../protocol/notes/import';
import { addImportResult, emptyImportResult } from '../../protocol/notes/import-result';
import { isWebAddress } from '../../protocol/notes/source-formats';
import { requireEncoding } from '../../sources/decode';
import type { Call } from './capability';

/** Reads uploaded files and hands them to memory. Those that a reviewer sent from a worktree are followed from then on. */
export async function importFiles(
  { project_id, files, encoding }: ImportRequest,
  { memory, role, signal }: Call,
): Promise<ImportResult> {
  if (encoding) requireEncoding(encoding);
  const uploads = new Map(
    files.map(({ origin, data, modified = memory.now() }) => [
      origin,
      { origin, modified, encoding, bytes: Buffer.from(data, 'base64') },
    ]),
  );
  const { sources, skipped, warnings } = await memory.readSources([...uploads.values()], signal);

  const root = role === 'reviewer' ? memory.worktreeRoot : undefined;
  const followed = sources.map((source) => {
    const upload = uploads.get(source.origin);
    if (!root || !upload || isWebAddress(source.origin)) return source;
    const { bytes, modified } = upload;
    return {
      ...source,
      file: {
        ...placeOf(root, source.origin),
        modified: timeToKeep(modified),
        size: bytes.length,
        hash: hashOfFile(bytes),
        encoding: encoding ?? null,
      },
    };
  });
  const total = { ...emptyImportResult(), skipped, warnings };
  // One file can hold thousands of notes, and other requests wait for each transaction.
  do {
    const part = await importSources(memory, project_id, followed.splice(0, limits.filesPerRequest), role);
    addImportResult(total, { ...part, skipped: [] });
    await nextTurn();
  } while (followed.length);
  return total;
}
