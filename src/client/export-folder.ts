import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { HoldoverError } from '../protocol/api/errors';
import type { ExportManifest } from '../protocol/storage/archive';
import { type ArchiveRow, type ArchiveTable, exportVersion } from '../protocol/storage/archive-tables';
import { linesOf } from './text-lines';

export const manifestFile = (folder: string): string => join(folder, 'holdover-export.json');
export const tableFile = (folder: string, table: ArchiveTable): string => join(folder, `${table}.jsonl`);

export const damaged = (message: string): HoldoverError =>
  new HoldoverError('invalid_input', message, 'Nothing was restored. Use another copy of the export.');

export async function readManifest(folder: string): Promise<ExportManifest> {
  const file = manifestFile(folder);
  if (!existsSync(file))
    throw new HoldoverError('not_found', `There is no ${file}.`, 'Name a folder that `holdover export` wrote.');
  let manifest: ExportManifest | undefined;
  try {
    let text = '';
    for await (const line of linesOf(file)) text += line;
    manifest = JSON.parse(text.trim());
  } catch (cause) {
    throw damaged(`Cannot read ${file}: ${(cause as Error).message}.`);
  }
  if (manifest?.format !== 'holdover-export' || !manifest.rows) throw damaged(`${file} does not describe an export.`);
  if (manifest.version <= exportVersion) return manifest;
  const message = `A newer Holdover wrote this export (version ${manifest.version}; this one reads up to ${exportVersion}).`;
  throw new HoldoverError('newer_format', message, 'Update Holdover.');
}

/** Each row with the length of its line. */
export async function* readRows(folder: string, table: ArchiveTable): AsyncGenerator<[ArchiveRow, number]> {
  const file = tableFile(folder, table);
  if (!existsSync(file)) return;
  let number = 0;
  try {
    for await (const line of linesOf(file)) {
      number++;
      if (!line.trim()) continue;
      if (!line.trimStart().startsWith('{')) throw new Error('it is not a JSON object');
      yield [JSON.parse(line.trim()), line.length];
    }
  } catch (cause) {
    throw damaged(`Cannot read line ${number} of ${file}: ${(cause as Error).message}.`);
  }
}
