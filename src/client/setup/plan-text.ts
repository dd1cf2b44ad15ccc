import { resolve } from 'node:path';
import { structuredPatch } from 'diff';
import type { FileChange, SetupPlan } from './plan';

export function diffOf({ before = '', after = '' }: FileChange): string {
  const { hunks } = structuredPatch('', '', before, after, '', '', { context: 0 });
  // No lines of context, which could show another server's key.
  return hunks
    .flatMap(({ newStart, lines }) => [`@@ line ${newStart}`, ...lines.filter((line) => !line.startsWith('\\'))])
    .join('\n')
    .replaceAll('\r', '');
}

/** Each file with its changed lines. A skill, or a file that is deleted, is only named. */
export function planAsText({ root, changes }: SetupPlan): string {
  return changes
    .map((change) => {
      const { action, name, path } = change;
      const heading = `${action} ${name}${path === resolve(root, name) ? '' : ` (a link to ${path})`}`;
      const isBrief = action === 'delete' || (action === 'create' && name.endsWith('/SKILL.md'));
      return isBrief ? heading : `${heading}\n${diffOf(change).replace(/^/gm, '    ')}`;
    })
    .join('\n');
}
