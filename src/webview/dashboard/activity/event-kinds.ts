interface EventKind {
  icon: string;
  label: string;
}

const kinds = new Map<string, EventKind>([
  ['checkpoint.proposed', { icon: 'inbox', label: 'Proposed' }],
  ['checkpoint.approved', { icon: 'check', label: 'Approved' }],
  ['checkpoint.rejected', { icon: 'close', label: 'Rejected' }],
  ['checkpoint.withdrawn', { icon: 'discard', label: 'Withdrawn' }],
  ['checkpoint.judged', { icon: 'sparkle', label: 'Judged by a model' }],
  ['cross_qa.asked', { icon: 'comment-discussion', label: 'Asked across projects' }],
  ['cross_qa.synced', { icon: 'sync', label: 'Answer synced' }],
  ['handover.deleted', { icon: 'trash', label: 'Hand-over' }],
  ['handover.saved', { icon: 'arrow-swap', label: 'Hand-over' }],
  ['health.dismissed', { icon: 'bell-slash', label: 'Alert dismissed' }],
  ['health.scanned', { icon: 'pulse', label: 'Health scan' }],
  ['import.finished', { icon: 'files', label: 'Imported' }],
  ['job.cancelled', { icon: 'circle-slash', label: 'Job cancelled' }],
  ['job.done', { icon: 'pass', label: 'Job done' }],
  ['job.failed', { icon: 'error', label: 'Job failed' }],
  ['question.asked', { icon: 'comment', label: 'Asked' }],
  ['reminder.given', { icon: 'lightbulb', label: 'Given to the agent' }],
  ['session.started', { icon: 'play', label: 'Briefed' }],
]);

const subjectIcons = new Map([
  ['artifact', 'file-media'],
  ['checkpoint', 'inbox'],
  ['job', 'server-process'],
  ['key', 'key'],
  ['note', 'note'],
  ['project', 'repo'],
  ['session', 'debug-stop'],
  ['source', 'globe'],
  ['vault', 'folder-library'],
]);

/** Agents may log any type, so one without a name here is spelt out: `note.created` as "Note created". */
export function kindOf(type: string): EventKind {
  const words = type.replace(/[._-]+/g, ' ');
  const icon = subjectIcons.get(type.split('.')[0] ?? '') ?? 'circle-small-filled';
  return kinds.get(type) ?? { icon, label: words.charAt(0).toUpperCase() + words.slice(1) };
}
