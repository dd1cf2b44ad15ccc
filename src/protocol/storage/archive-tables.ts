/** Raise it when a row changes so that an older release would lose something, and go on reading the older ones. */
export const exportVersion = 2;

/** In an order in which no row names one that comes later. */
export const archiveTables = [
  'projects',
  'notes',
  'revisions',
  'standings',
  'supersessions',
  'copies',
  'snapshots',
  'source_files',
  'worktrees',
  'sessions',
  'checkpoints',
  'turns',
  'cross_answers',
  'alerts',
  'jobs',
  'entries',
  'entry_data',
  'activity',
] as const;

export type ArchiveTable = (typeof archiveTables)[number];
export type ArchiveRow = Record<string, unknown>;
