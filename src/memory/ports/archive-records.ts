import type { ArchiveRow, ArchiveTable } from '../../protocol/storage/archive-tables';

/** Projects and notes have rules to follow on their way in. The rest are plain rows. */
export type PlainTable = Exclude<ArchiveTable, 'projects' | 'notes'>;

export interface ArchiveRecords {
  /** Oldest first, a few at a time. */
  read(table: ArchiveTable): AsyncGenerator<ArchiveRow[]>;
  /** Adds the rows that are not there yet and whose project and note are, and counts them. */
  load(table: PlainTable, rows: ArchiveRow[]): Promise<number>;
}
