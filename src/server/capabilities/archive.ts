import { z } from 'zod';
import { exportMemory, restoreRows } from '../../memory/archive/archive';
import {
  archiveRows,
  databaseReport,
  exportManifest,
  restoreRequest,
  restoreResult,
} from '../../protocol/storage/archive';
import { type Capability, define } from '../calls/capability';
import { parseInput } from '../calls/invoke';

export const archiveCapabilities: Capability[] = [
  define('exportMemory', {
    summary: 'Export every project. With `Accept: text/event-stream`, `rows` events come before the manifest.',
    role: 'admin',
    input: z.object({}),
    output: exportManifest,
    handle: (_, { memory, report }) => exportMemory(memory, report),
  }),
  define('restoreRows', {
    summary: "Restore a batch of an export's rows. Rows that are there already are passed over.",
    role: 'admin',
    input: restoreRequest,
    output: restoreResult,
    handle: ({ table, rows, project_ids }, { memory }) =>
      restoreRows(memory, table, parseInput(z.array(archiveRows[table]), rows), project_ids),
  }),
  define('checkDatabase', {
    summary: 'Check the database, and list its backups.',
    role: 'admin',
    input: z.object({}),
    output: databaseReport,
    handle: (_, { memory }) => memory.store.inspect(),
  }),
];
