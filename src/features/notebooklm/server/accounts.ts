import { pageFrom } from '../../../memory/values/paging';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Call } from '../../../server/calls/capability';
import type { OpenAccount, RemoteNotebook } from '../memory/account';
import { knownNotebooks } from '../memory/linking';
import { type Link, locationOf, type NotebookLocation, requireLink } from '../memory/links';
import type { Notebook, NotebookChoice, NotebookList, NotebookQuery, NotebookStatus } from '../protocol/notebooklm';
import { notebookSettings } from '../protocol/settings';
import { openAccount, programStatus, type Session } from '../providers';

type CallSettings = Pick<Call, 'settings' | 'signal'>;

function sessionFor({ settings, signal }: CallSettings, profile: string | null): Session {
  return { command: settings.get(notebookSettings.notebooklm_command), env: settings.env, profile, signal };
}

export function notebookAt(reach: CallSettings, { notebookId, profile }: Link): RemoteNotebook {
  return openAccount(sessionFor(reach, profile)).notebook(notebookId);
}

/** The login is the backend's, and reaches notebooks that belong to no project. */
export function accountsFor(call: Call): OpenAccount {
  return (profile) => {
    if (call.caller.role === 'admin') return openAccount(sessionFor(call, profile));
    throw new HoldoverError('forbidden', "Only an admin may choose among the Google account's notebooks.");
  };
}

/** Anybody who edits a project can set its `notebook_id`. Only a link that was looked up has a title. */
function requireCheckedLink(link: Link, { isTeam }: Call): Link {
  if (!isTeam || link.title !== null) return link;
  const hint = `\`holdover notebooklm link ${link.notebookId}\` does that.`;
  throw new HoldoverError('forbidden', "On a team's backend an admin must link the notebook first.", hint);
}

export async function linkFor(call: Call, projectId: string, need?: string): Promise<Link> {
  return requireCheckedLink(await requireLink(call.memory.store, projectId, need), call);
}

export async function locateNotebook(call: Call, choice: NotebookChoice): Promise<NotebookLocation> {
  const { projectId, link } = await locationOf(call.memory.store, choice);
  return { projectId, link: link && requireCheckedLink(link, call) };
}

export async function notebookStatusFor(call: Call): Promise<NotebookStatus> {
  const linked = (await knownNotebooks(call.memory)).filter(({ provider }) => provider === 'notebooklm');
  return { ...(await programStatus(sessionFor(call, null))), linkedProjects: linked.length };
}

/** Google is asked only when the caller wants its notebooks, or has linked one already. */
export async function listNotebooks(
  { provider, profile, ...paging }: NotebookQuery,
  call: Call,
): Promise<NotebookList> {
  const known = (await knownNotebooks(call.memory)).filter((notebook) => !provider || notebook.provider === provider);
  const isWanted = provider === 'notebooklm' || known.some((notebook) => notebook.provider === 'notebooklm');
  if (!isWanted || call.caller.role !== 'admin') return pageFrom(known, paging);
  try {
    const owned = (await accountsFor(call)(profile ?? null).notebooks()).map((notebook): Notebook => {
      const projectId = known.find(({ id }) => id === notebook.id)?.projectId ?? null;
      return { ...notebook, provider: 'notebooklm', projectId };
    });
    return pageFrom([...known.filter(({ id }) => !owned.some((notebook) => notebook.id === id)), ...owned], paging);
  } catch (cause) {
    if (provider || !(cause instanceof HoldoverError)) throw cause;
    return { ...pageFrom(known, paging), notice: cause.explanation };
  }
}
