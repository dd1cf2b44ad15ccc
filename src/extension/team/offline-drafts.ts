import { window, workspace } from 'vscode';
import type { Client } from '../../client/client';
import type { Draft } from '../../client/team/outbox';
import { proposeOrKeep } from '../../client/team/send-or-keep';
import { locateWorktree, rootOf } from '../../client/worktree';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { inert } from '../labels';
import type { WindowProjects } from '../projects/window-projects';

function rootAtHand(): string | undefined {
  const open = window.activeTextEditor?.document.uri;
  const folder = (open && workspace.getWorkspaceFolder(open)) ?? workspace.workspaceFolders?.[0];
  return folder?.uri.scheme === 'file' ? rootOf(folder.uri.fsPath) : undefined;
}

/** Where a draft belongs while a team's server is away. The id is empty if the project was never located. */
export async function placeWhileOffline(projects: WindowProjects): Promise<{ id: string; root?: string } | undefined> {
  if (!projects.clientFor('').outboxSender) return undefined;
  await projects.ready().catch(() => undefined);
  if (projects.problem?.code !== 'unavailable') return undefined;
  const root = rootAtHand();
  return projects.current ?? (root ? { id: '', root } : undefined);
}

/** Proposes a draft. Undefined when it was kept for later, which the user is told. */
export async function proposeFromEditor(
  client: Client,
  { project_id, root }: { project_id: string; root?: string },
  request: Draft['request'],
): Promise<Checkpoint | undefined> {
  const readable = workspace.isTrusted ? root : undefined;
  const locator = !project_id && root ? { ...(await locateWorktree(root)).locator, root: readable } : undefined;
  const delivery = await proposeOrKeep(client, { project: project_id || undefined, locator, root: readable, request });
  if ('sent' in delivery) return delivery.sent;
  void window.showInformationMessage(inert(delivery.kept.reason));
  return undefined;
}
