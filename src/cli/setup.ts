import {
  type AgentName,
  agents,
  applySetup,
  forUser,
  planAsText,
  planSetup,
  type SetupPlan,
  thisInstallation,
} from '../client/setup';
import type { Skill } from '../client/setup/skills';
import { rootOf } from '../client/worktree';
import { confirm } from './confirm';
import { offerFirstImport } from './first-import';
import type { Invocation } from './invocation';
import { counted, print, warn } from './terminal';

export interface SetupOptions {
  agent: AgentName;
  /** The path of `cli.js`. */
  script: string;
  skills: Skill[];
  wantedSkills?: string[];
  user?: boolean;
  import?: boolean;
  yes?: boolean;
  dryRun?: boolean;
  remove?: boolean;
}

function outcomeOf({ agent, user, remove, changes, skipped, remarks }: SetupPlan): string {
  const { title } = agents[agent];
  const done = changes.length ? `Changed ${counted(changes.length, 'file')}.` : 'Nothing to change.';
  if (skipped.length) return `${done} Mend the ${counted(skipped.length, 'file')} left alone, then run this again.`;
  return [
    `${done} ${title} is ${remove ? 'not ' : ''}connected${user ? ' for every repository' : ''}.`,
    ...remarks,
  ].join('\n');
}

export async function runSetup(run: Invocation, options: SetupOptions): Promise<void> {
  const { agent, script, skills, wantedSkills, user = false, yes, dryRun, remove } = options;
  const installation = thisInstallation(script);
  const place = user ? forUser(installation) : { root: rootOf(process.cwd()) };
  const { root } = place;
  const plan = planSetup({ agent, ...place, remove, skills, wantedSkills, installation });
  const mayAsk = process.stdin.isTTY && !run.options.json;
  const { changes, skipped, remarks } = plan;
  const finish = (applied: boolean, text: string): void => {
    const files = changes.map(({ name, action }) => ({ name, action }));
    run.show({ agent, root, applied, changes: files, skipped, remarks }, text);
  };

  if (changes.length && !run.options.json) print(`In ${root}:\n${planAsText(plan)}\n`);
  for (const { name, reason } of skipped) warn(`holdover: ${name} is left alone. ${reason}`);
  if (skipped.length) process.exitCode = 1;

  if (dryRun) return finish(false, changes.length ? 'This was a dry run: nothing was changed.' : 'Nothing to change.');
  if (changes.length && !yes) {
    if (!mayAsk) {
      warn('holdover: Nothing was changed, because there is no terminal to ask in. Add --yes to go ahead.');
      process.exitCode = 2;
      return run.options.json ? finish(false, '') : undefined;
    }
    if (!(await confirm(`Change ${counted(changes.length, 'file')}?`))) return finish(false, 'Nothing was changed.');
  }
  applySetup(plan);
  const offering = options.import ? 'import' : mayAsk && !yes ? 'ask' : 'tell';
  if (!remove && !skipped.length) remarks.push(...(await offerFirstImport(run, offering, user)));
  finish(true, outcomeOf(plan));
}
