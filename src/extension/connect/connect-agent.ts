import { commands, type QuickPickItem, QuickPickItemKind, window, workspace } from 'vscode';
import {
  agentNames,
  agents,
  applySetup,
  forUser,
  isConnected,
  planAsText,
  planSetup,
  type SetupPlan,
  type SetupRequest,
} from '../../client/setup';
import { rootOf } from '../../client/worktree';
import { HoldoverError } from '../../protocol/api/errors';
import type { Previews } from '../documents/previews';
import { counted, fenced, inert } from '../labels';

type SetupSource = Pick<SetupPlan, 'installation' | 'skills'>;

type Choice = QuickPickItem & { request?: SetupRequest };

const title = 'Connect an Agent';

async function chooseRoot(): Promise<string | undefined> {
  const folders = workspace.workspaceFolders?.filter(({ uri }) => uri.scheme === 'file') ?? [];
  if (!folders.length) throw new HoldoverError('invalid_input', 'Open the folder that the agent works in first.');
  if (!workspace.isTrusted) throw new HoldoverError('forbidden', 'Trust this workspace before connecting an agent.');
  const roots = [...new Set(folders.map(({ uri }) => rootOf(uri.fsPath)))];
  if (roots.length === 1) return roots[0];
  const choices = roots.map((root) => ({ label: inert(root), root }));
  return (await window.showQuickPick(choices, { title, placeHolder: 'Choose the repository' }))?.root;
}

/** Files may be left of a set-up whose MCP entry could not be written. Skills do not tell, since agents share them. */
const isSetUp = (request: SetupRequest): boolean =>
  isConnected(request) ||
  planSetup({ ...request, remove: true }).changes.some(({ name }) => !name.endsWith('/SKILL.md'));

async function choosePlan(root: string, source: SetupSource): Promise<SetupPlan | undefined> {
  const choicesIn = (label: string, place: Pick<SetupRequest, 'root' | 'user'>): Choice[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...agentNames.map((agent) => {
      const request = { agent, ...place, ...source };
      const name = `${agents[agent].title}${place.user ? ' in every repository' : ''}`;
      return { request, label: name, description: isSetUp(request) ? 'connected' : undefined };
    }),
  ];
  const choices = [
    ...choicesIn('this repository', { root }),
    ...choicesIn('your settings', forUser(source.installation)),
  ];
  const choice = await window.showQuickPick(choices, { title, placeHolder: 'Choose the agent that is to use memory' });
  if (!choice?.request) return undefined;
  if (!choice.description) return planSetup(choice.request);
  const wantedSkills = source.skills?.map(({ name }) => name) ?? [];
  const actions = [
    { label: '$(sync) Update', description: 'Write whatever is missing or out of date', changes: {} },
    ...(wantedSkills.length
      ? [{ label: '$(add) Add Optional Skills', description: wantedSkills.join(', '), changes: { wantedSkills } }]
      : []),
    { label: '$(debug-disconnect) Disconnect', description: 'Take out what Holdover added', changes: { remove: true } },
  ];
  const action = await window.showQuickPick(actions, { title, placeHolder: `${choice.label} is connected` });
  return action && planSetup({ ...choice.request, ...action.changes });
}

const leftAlone = ({ skipped }: SetupPlan): string[] =>
  skipped.map(({ name, reason }) => `${name} is left alone: ${reason}`);

function isConfirmed(plan: SetupPlan, previews: Previews): Promise<boolean> {
  const heading = `${plan.remove ? 'Disconnect' : 'Connect'} ${agents[plan.agent].title}`;
  const files = plan.changes.map((change) => {
    const [action, ...diff] = planAsText({ ...plan, changes: [change] }).split(/\n {4}/);
    return diff.length ? `## ${action}\n${fenced(diff.join('\n'), 'diff')}` : `## ${action}`;
  });
  const text = [`# ${heading}`, `In ${plan.root}`, ...leftAlone(plan), ...files].join('\n\n');
  return previews.during(heading, text, async (uri) => {
    await window.showTextDocument(uri, { preview: false });
    const apply = { label: '$(check) Apply', description: inert(plan.changes.map(({ name }) => name).join(', ')) };
    const placeHolder = `${heading}: change ${counted(plan.changes.length, 'file')} as shown?`;
    const choices = [apply, { label: '$(close) Cancel' }];
    return (await window.showQuickPick(choices, { placeHolder, ignoreFocusOut: true })) === apply;
  });
}

function outcomeOf({ agent, remove, changes, skipped }: SetupPlan): string {
  const name = agents[agent].title;
  if (skipped.length) return `The set-up of ${name} is not complete.`;
  if (remove) return `${name} is disconnected.`;
  return changes.length ? `${name} is connected.` : `${name} is up to date.`;
}

/** Shows what setting an agent up, or undoing that, would change, and does it once the user agrees. */
export async function connectAgent(source: SetupSource, previews: Previews, isEmpty: boolean): Promise<void> {
  const root = await chooseRoot();
  const plan = root && (await choosePlan(root, source));
  if (!plan || (plan.changes.length && !(await isConfirmed(plan, previews)))) return;
  applySetup(plan);
  if (plan.skipped.length)
    return void window.showWarningMessage(inert([outcomeOf(plan), ...leftAlone(plan)].join(' ')));
  const offers = isEmpty && !plan.remove ? ['Import Documents'] : [];
  void window
    .showInformationMessage(inert([outcomeOf(plan), ...plan.remarks].join(' ')), ...offers)
    .then((chosen) => chosen && commands.executeCommand('holdover.import'));
  await commands.executeCommand('setContext', 'holdover.hasConnectedAgent', !plan.remove);
}
