import type { ToolContext } from '../../../server/calls/capability';

/** What the tools that work on a project's linked notebook have in common. */
export const atGoogle = { profile: 'full', needsProject: true, openWorld: true } as const;

export function inLinkedNotebook<Given>(
  given: Given,
  { project_id }: ToolContext,
): Given & { notebookId: string; provider: 'notebooklm' } {
  return { ...given, notebookId: project_id, provider: 'notebooklm' };
}
