import type { ArchiveRecords } from '../../memory/ports/archive-records';
import type { Dialect } from '../dialect';
import type { Database } from '../schema';
import type { AnyTables } from './columns';
import { loadTable } from './load';
import { readTable } from './read';

export function archiveRecords(db: Database, dialect: Dialect): ArchiveRecords {
  const anyTables = db as unknown as AnyTables;
  return {
    read: (table) => readTable(anyTables, table),
    async load(table, rows) {
      const added = await loadTable(anyTables, table, rows);
      if (table === 'activity') await dialect.resumeNumbering(db);
      return added;
    },
  };
}
