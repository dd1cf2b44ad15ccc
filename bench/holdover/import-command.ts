import type { ImportResult } from '../../src/protocol/notes/import';
import { runProgram } from '../system/run-program';
import { type Backend, cliScript } from './backend';

/** Runs `holdover import` on a folder, and fails unless each of its files became a note. */
export async function importFolder({ env }: Backend, projectId: string, folder: string, files: number): Promise<void> {
  const args = [cliScript, 'import', '.', '--project', projectId, '--json'];
  const { added, skipped } = JSON.parse(await runProgram(process.execPath, args, { cwd: folder, env })) as ImportResult;
  if (added !== files) throw new Error(`Imported ${added} of ${files} files. ${skipped[0]?.reason ?? ''}`);
}
