import { createInterface } from 'node:readline';
import {
  type AgentName,
  agents,
  applySetup,
  planAsText,
  planSetup,
  type SetupPlan,
  thisInstallation,
} from '../client/setup';
import type { Skill } from '../client/setup/skills';
import { rootOf } from '../client/worktree';
import type { Invocation } from './invocation';
import { counted, print, warn } from './terminal';

export interface SetupOptions {
  agent: AgentName;
  /** The path of `cli.js`. */
  script: string;
  skills: Skill[];
  yes?: boolean;
  dryRun?: boolean;
  remove?: boolean;
}

function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    terminal.once('close', () => resolve(false));
    terminal.question(`${question} [y/N] `, (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}

function outcomeOf({ agent, remove, changes, skipped, remarks }: SetupPlan): string {
  const { title } = agents[agent];
  const done = changes.length ? `Changed ${counted(changes.length, 'file')}.` : 'Nothing to change.';
  if (skipped.length) return `${done} Mend the ${counted(skipped.length, 'file')} left alone, then run this again.`;
  return [`${done} ${title} is ${remove ? 'not ' : ''}connected.`, ...remarks].join('\n');
}

export async function runSetup(
  run: Invocation,
  { agent, script, skills, yes, dryRun, remove }: SetupOptions,
): Promise<void> {
  const root = rootOf(process.cwd());
  const plan = planSetup({ agent, root, remove, skills, installation: thisInstallation(script) });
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
    if (!process.stdin.isTTY || run.options.json) {
      warn('holdover: Nothing was changed, because there is no terminal to ask in. Add --yes to go ahead.');
      process.exitCode = 2;
      return run.options.json ? finish(false, '') : undefined;
    }
    if (!(await confirm(`Change ${counted(changes.length, 'file')}?`))) return finish(false, 'Nothing was changed.');
  }
  applySetup(plan);
  finish(true, outcomeOf(plan));
}
