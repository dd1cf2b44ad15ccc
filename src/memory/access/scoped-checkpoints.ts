import type { Warning } from '../../protocol/review/checkpoint';
import type { CheckpointRecord, CheckpointRecords } from '../ports/checkpoint-records';
import type { ProjectSet } from './project-set';

/** An empty list of targets means every project, so a target out of sight keeps its place. */
const hiddenTarget = 'hidden';

/** Checkpoints without the warnings and targets that name other projects. A write keeps those as they are. */
export function scopedCheckpoints(checkpoints: CheckpointRecords, set: ProjectSet): CheckpointRecords {
  const isShown = ({ project_id }: Warning): boolean => !project_id || set.has(project_id);
  const shown = (checkpoint: CheckpointRecord): CheckpointRecord => ({
    ...checkpoint,
    warnings: checkpoint.warnings.filter(isShown),
    target_notebook_ids: checkpoint.target_notebook_ids.map((id) => (set.has(id) ? id : hiddenTarget)),
  });
  const shownIfAny = (checkpoint?: CheckpointRecord): CheckpointRecord | undefined => checkpoint && shown(checkpoint);
  const get = set.one(checkpoints.get);

  return {
    get: (id) => get(id).then(shownIfAny),
    withIdempotencyKey: (...given) =>
      set
        .one(checkpoints.withIdempotencyKey)(...given)
        .then(shownIfAny),
    pendingImports: async (...given) => (await set.many(checkpoints.pendingImports)(...given)).map(shown),
    inSession: async (id) => (await set.many(checkpoints.inSession)(id)).map(shown),
    digests: set.inProject(checkpoints.digests),
    pointWarningsAt: set.about(checkpoints.get, checkpoints.pointWarningsAt),
    async list(query) {
      const page = await set.paged(checkpoints.list)(query);
      return { ...page, items: page.items.map(shown) };
    },
    saveNearest: set.naming(checkpoints.saveNearest),
    newestNotes: checkpoints.newestNotes,
    notesChangedSince: set.inProject(checkpoints.notesChangedSince),
    insert: set.naming(checkpoints.insert),
    async update(checkpoint, expected) {
      const stored = await get(checkpoint.id);
      if (!stored) return false;
      const warnings = [...checkpoint.warnings, ...stored.warnings.filter((warning) => !isShown(warning))];
      return checkpoints.update({ ...checkpoint, warnings, target_notebook_ids: stored.target_notebook_ids }, expected);
    },
  };
}
