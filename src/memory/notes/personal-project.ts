import { hash } from 'node:crypto';

const prefix = 'personal_';

/**
 * A reviewer's personal notes lie in a project of their own, which is never listed. So nothing that works on a
 * repository's project can show them to others, or lose them. `actor` is a key's name, or none for the machine's user.
 */
export function personalProjectId(actor: string | undefined): string {
  return prefix + (actor === undefined ? 'user' : hash('sha256', actor).slice(0, 16));
}

export const isPersonalProject = (projectId: string): boolean => projectId.startsWith(prefix);
