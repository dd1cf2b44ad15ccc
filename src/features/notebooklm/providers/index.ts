import { HoldoverError } from '../../../protocol/api/errors';
import type { Account } from '../memory/account';
import type { NotebookStatus } from '../protocol/notebooklm';
import { bareText } from './arguments';
import { command, type Session, versionOf } from './command';
import { remoteNotebook } from './notebook';
import { requireProgram } from './program';
import * as replies from './replies';

export type { Session };

type ProgramStatus = Omit<NotebookStatus, 'linkedProjects'>;

export function openAccount(session: Session): Account {
  return {
    notebooks: () => command(session, replies.notebooks, { args: ['list'] }),
    create: (title) => command(session, replies.created, { args: ['create'], operand: bareText(title) }),
    notebook: (id) => remoteNotebook(session, id),
  };
}

/** What can be told without contacting anybody. */
export async function programStatus(session: Session): Promise<ProgramStatus> {
  const status: ProgramStatus = { command: null, version: null, profiles: [], problem: null };
  try {
    status.command = requireProgram(session);
    status.version = await versionOf(status.command, session);
    status.profiles = (await command(session, replies.profiles, { args: ['profile', 'list'] })).profiles;
    if (!session.env.NOTEBOOKLM_AUTH_JSON && !status.profiles.some(({ authenticated }) => authenticated))
      status.problem = 'You are not logged in to NotebookLM. Run `notebooklm login` in a terminal.';
  } catch (cause) {
    if (!(cause instanceof HoldoverError)) throw cause;
    status.problem = cause.explanation;
  }
  return status;
}
