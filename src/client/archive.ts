import { appendFileSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HoldoverError } from '../protocol/api/errors';
import { routes } from '../protocol/api/routes';
import type { ExportManifest } from '../protocol/storage/archive';
import { type ArchiveRow, type ArchiveTable, archiveTables } from '../protocol/storage/archive-tables';
import type { Client } from './client';
import { damaged, manifestFile, readManifest, readRows, tableFile } from './export-folder';

export interface Restored {
  added: number;
  /** Rows that were there already, or whose note gave way to one that was. */
  unchanged: number;
  /** How many rows each table gained. */
  rows: Record<string, number>;
}

const batchRows = 500;
const batchCharacters = 2_000_000;

/** Some readers of lines also break at these two, which JSON leaves bare. */
const lineOf = (row: ArchiveRow): string =>
  `${JSON.stringify(row).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')}\n`;

async function download(client: Client, draft: string): Promise<ExportManifest> {
  for (const table of archiveTables) writeFileSync(tableFile(draft, table), '', { mode: 0o600 });
  for await (const { event, data } of client.events(routes.exportMemory)) {
    const given = JSON.parse(data);
    if (event === 'error') throw HoldoverError.fromBody(given);
    if (event === 'done') return given;
    if (!archiveTables.includes(given.table))
      throw new HoldoverError(
        'newer_format',
        'The backend holds more than this client knows.',
        'Update Holdover here.',
      );
    appendFileSync(tableFile(draft, given.table), given.rows.map(lineOf).join(''));
  }
  throw new HoldoverError('unavailable', 'The backend stopped before the export was complete.', 'Export again.');
}

/** Writes every project to the folder. An earlier export there stays until the new one is whole. */
export async function exportMemory(client: Client, folder: string): Promise<ExportManifest> {
  const taken = archiveTables.map((table) => tableFile(folder, table)).find((file) => existsSync(file));
  if (taken && !existsSync(manifestFile(folder)))
    throw new HoldoverError(
      'conflict',
      `${taken} is no part of an export, and would be replaced.`,
      'Name another folder.',
    );

  mkdirSync(folder, { recursive: true });
  const draft = mkdtempSync(join(folder, '.unfinished-'));
  try {
    const manifest = await download(client, draft);
    writeFileSync(manifestFile(draft), `${JSON.stringify(manifest, null, 2)}\n`, { flush: true });
    for (const table of archiveTables) {
      appendFileSync(tableFile(draft, table), '', { flush: true });
      renameSync(tableFile(draft, table), tableFile(folder, table));
    }
    renameSync(manifestFile(draft), manifestFile(folder));
    return manifest;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

async function* batchesOf(folder: string, table: ArchiveTable): AsyncGenerator<ArchiveRow[]> {
  let [rows, characters]: [ArchiveRow[], number] = [[], 0];
  for await (const [row, length] of readRows(folder, table)) {
    // Equal events of one instant stay together, so that the backend can count them against those that it has.
    const isSameInstant = row.created_at !== undefined && row.created_at === rows.at(-1)?.created_at;
    if (rows.length && ((rows.length >= batchRows && !isSameInstant) || characters + length > batchCharacters)) {
      yield rows;
      [rows, characters] = [[], 0];
    }
    rows.push(row);
    characters += length;
  }
  if (rows.length) yield rows;
}

async function requireWhole(folder: string, manifest: ExportManifest): Promise<void> {
  for (const table of archiveTables) {
    let count = 0;
    for await (const _ of readRows(folder, table)) count++;
    const expected = manifest.rows[table] ?? 0;
    if (count !== expected)
      throw damaged(`${tableFile(folder, table)} has ${count} rows, and should have ${expected}.`);
  }
}

/** Adds an export to what the backend has. If it is cut short, running it again completes it. */
export async function restoreMemory(
  client: Client,
  folder: string,
  onProgress?: (done: number, total: number) => void,
): Promise<Restored> {
  const manifest = await readManifest(folder);
  await requireWhole(folder, manifest);
  const total = Object.values(manifest.rows).reduce((sum, count) => sum + count, 0);
  const restored: Restored = { added: 0, unchanged: 0, rows: {} };
  const project_ids: Record<string, string> = {};
  for (const table of archiveTables) {
    for await (const rows of batchesOf(folder, table)) {
      const result = await client
        .call('restoreRows', { version: manifest.version, table, rows, project_ids })
        .catch((cause) => {
          const { code, message, hint } = HoldoverError.from(cause);
          throw new HoldoverError(
            code,
            `Cannot restore ${tableFile(folder, table)}: ${message}`,
            hint ?? 'Restoring again goes on from there.',
          );
        });
      Object.assign(project_ids, result.project_ids);
      restored.rows[table] = (restored.rows[table] ?? 0) + result.added;
      restored.added += result.added;
      restored.unchanged += rows.length - result.added;
      onProgress?.(restored.added + restored.unchanged, total);
    }
  }
  return restored;
}
