import type { Kysely } from 'kysely';
import type { ArchiveRow, ArchiveTable } from '../../protocol/storage/archive-tables';

/** The database with its tables named at run time. */
export type AnyTables = Kysely<Record<string, ArchiveRow>>;

const jsonColumns: Partial<Record<ArchiveTable, string[]>> = {
  projects: ['tags', 'policy'],
  notes: ['anchors'],
  standings: ['branch'],
  snapshots: ['snapshots'],
  checkpoints: ['target_notebook_ids', 'warnings', 'payload', 'snapshots', 'verdicts'],
  cross_answers: ['answer'],
  jobs: ['progress', 'error', 'input', 'state', 'result'],
  entries: ['value'],
};
const flagColumns = new Set([
  'private',
  'listed',
  'claimed',
  'cross_project',
  'found',
  'synced',
  'dismissed',
  'pinned',
]);

/** The tables whose rows name notes through a table of links. An exported row holds those as `note_ids`. */
export const noteLinks: Partial<Record<ArchiveTable, { table: string; column: string }>> = {
  turns: { table: 'citations', column: 'turn_seq' },
  entries: { table: 'entry_quotes', column: 'entry_seq' },
};

function converted(
  table: ArchiveTable,
  row: ArchiveRow,
  json: (value: never) => unknown,
  flag: (value: unknown) => unknown,
): ArchiveRow {
  const convert = (name: string, value: unknown): unknown =>
    jsonColumns[table]?.includes(name) ? json(value as never) : flagColumns.has(name) ? flag(value) : value;
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, convert(name, value)]));
}

export const fromStored = (table: ArchiveTable, row: ArchiveRow): ArchiveRow =>
  converted(table, row, JSON.parse, Boolean);
export const toStored = (table: ArchiveTable, row: ArchiveRow): ArchiveRow =>
  converted(table, row, JSON.stringify, Number);
