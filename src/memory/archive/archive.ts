import type { ExportManifest, RestoreResult, RowOf } from '../../protocol/storage/archive';
import {
  type ArchiveRow,
  type ArchiveTable,
  archiveTables,
  exportVersion,
} from '../../protocol/storage/archive-tables';
import { asRestored, mayExport } from '../handover/shelves';
import type { Memory } from '../memory';
import { indexNotes } from '../notes/indexing';
import type { Records } from '../ports/store';
import { freeTitle } from '../projects/titles';
import type { Report } from '../recall/outcome';

/** Reports every row as it was at one moment, whatever is written meanwhile. */
export function exportMemory(memory: Memory, report: Report): Promise<ExportManifest> {
  const { store, now } = memory;
  return store.snapshot(async ({ archive }) => {
    const counts = Object.fromEntries(archiveTables.map((table) => [table, 0]));
    for (const table of archiveTables) {
      for await (const stored of archive.read(table)) {
        const rows = table === 'entries' ? stored.filter((row) => mayExport(memory, row)) : stored;
        if (rows.length === 0) continue;
        await report({ event: 'rows', data: { table, rows } });
        counts[table] = (counts[table] ?? 0) + rows.length;
      }
    }
    return { format: 'holdover-export', version: exportVersion, created_at: now(), rows: counts };
  });
}

async function restoreProjects(tx: Records, projects: RowOf<'projects'>[]): Promise<RestoreResult> {
  const result: RestoreResult = { added: 0, project_ids: {} };
  for (const project of projects) {
    const stored = await tx.projects.get(project.id);
    if (stored?.listed || (stored && !project.listed)) continue;
    const namesake = project.key && !stored ? await tx.projects.withKey(project.key) : undefined;
    if (namesake && (namesake.listed || !project.listed)) {
      result.project_ids[project.id] = namesake.id;
      continue;
    }
    // Opening the repository before the restore made a project that holds nothing. The exported one takes its place.
    if (namesake) await tx.projects.update({ ...namesake, key: null });
    const title = project.listed ? await freeTitle(tx, project) : project.title;
    await tx.projects[stored ? 'update' : 'insert']({ ...project, title });
    result.added++;
  }
  return result;
}

/** A note that is here already gives way only to a later revision of itself. */
async function restoreNotes(tx: Records, projectId: string, notes: RowOf<'notes'>[]): Promise<number> {
  if (!(await tx.projects.get(projectId))) return 0;
  const known = new Set((await tx.index.cardsById(notes.map(({ id }) => id))).map(({ id }) => id));
  const origins = notes.flatMap(({ kind, origin }) => (kind === 'imported' && origin ? [origin] : []));
  const imported = new Set((await tx.notes.imported(projectId, origins)).map(({ origin }) => origin));
  const fresh = notes.filter(
    ({ id, kind, origin }) => !known.has(id) && !(kind === 'imported' && imported.has(origin)),
  );
  await tx.notes.insert(fresh);

  const revised: RowOf<'notes'>[] = [];
  for (const note of notes.filter(({ id }) => known.has(id))) {
    const stored = await tx.notes.get(note.id);
    if (!stored || stored.revision >= note.revision) continue;
    if (stored.project_id !== projectId) await tx.notes.move(note.id, projectId);
    await tx.notes.update(note);
    revised.push(note);
  }
  await indexNotes(tx, projectId, [...fresh, ...revised]);
  return fresh.length + revised.length;
}

/** Keeps the notes in their order, which settles ties in ranking. */
function runsOfOneProject(notes: RowOf<'notes'>[]): { projectId: string; notes: RowOf<'notes'>[] }[] {
  const runs: ReturnType<typeof runsOfOneProject> = [];
  for (const note of notes) {
    const last = runs.at(-1);
    if (last?.projectId === note.project_id) last.notes.push(note);
    else runs.push({ projectId: note.project_id, notes: [note] });
  }
  return runs;
}

/** Takes in one batch of an export. It removes nothing, and adds nothing a second time. */
export function restoreRows(
  memory: Memory,
  table: ArchiveTable,
  exported: ArchiveRow[],
  project_ids: Record<string, string>,
): Promise<RestoreResult> {
  const moved = new Map(Object.entries(project_ids));
  const rows = exported.map((row) =>
    moved.has(row.project_id as string) ? { ...row, project_id: moved.get(row.project_id as string) } : row,
  );
  memory.vectorSearch?.giveWay();
  return memory.store.transaction(async (tx) => {
    if (table === 'projects') return restoreProjects(tx, rows as RowOf<'projects'>[]);
    const own = table === 'entries' ? rows.map((row) => asRestored(memory, row)) : rows;
    if (table !== 'notes') return { added: await tx.archive.load(table, own), project_ids: {} };
    let added = 0;
    for (const run of runsOfOneProject(rows as RowOf<'notes'>[]))
      added += await restoreNotes(tx, run.projectId, run.notes);
    return { added, project_ids: {} };
  });
}
