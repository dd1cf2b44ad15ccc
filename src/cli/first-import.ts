import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { suggestDocuments } from '../client/documents';
import { importDocuments } from '../client/import';
import { isOnlyOurs } from '../client/setup/instructions';
import { mayHaveMemory } from '../protocol/backend/discovery';
import { importAsText } from '../protocol/notes/import-result';
import { confirm } from './confirm';
import type { Invocation } from './invocation';
import { counted } from './terminal';

/** `tell` only says how to import. */
export type Offering = 'import' | 'ask' | 'tell';

const namedDocuments = 3;
const patienceMs = 10_000;

/** An offer is not worth failing a set-up for, so a backend that does not answer counts as having notes. */
async function hasNotes(run: Invocation): Promise<boolean> {
  if (!mayHaveMemory()) return false;
  const options = { signal: AbortSignal.timeout(patienceMs) };
  try {
    const { project_id } = await run.client.call('knownProject', (await run.worktree()).locator, options);
    if (!project_id) return false;
    return (await run.client.call('listNotes', { project_id, limit: 1, preview: 0 }, options)).items.length > 0;
  } catch {
    return true;
  }
}

/** Offers to start an empty memory from the repository's documents. Returns what to tell the user, if anything. */
export async function offerFirstImport(run: Invocation, offering: Offering, isForUser: boolean): Promise<string[]> {
  const { root } = await run.worktree();
  const isProject = root !== homedir() && (!isForUser || existsSync(join(root, '.git')));
  if (offering !== 'import' && !isProject) return [];
  const files = (await suggestDocuments(root)).filter(
    ({ origin }) => !(origin.endsWith('.md') && isOnlyOurs(root, origin)),
  );
  if (files.length === 0) return offering === 'import' ? ['There are no documents to import.'] : [];
  if (offering !== 'import') {
    if (await hasNotes(run)) return [];
    const origins = files.map(({ origin }) => origin).sort((a, b) => a.split('/').length - b.split('/').length);
    const found = `${counted(files.length, 'document')}, such as ${origins.slice(0, namedDocuments).join(', ')}`;
    if (offering === 'tell') return [`Memory is empty. Run this again with --import to start it from ${found}.`];
    if (!(await confirm(`Memory is empty. Import ${found}?`))) return [];
  }
  return [importAsText(await importDocuments(run.client, await run.projectId(), { files, skipped: [] }, {}))];
}
