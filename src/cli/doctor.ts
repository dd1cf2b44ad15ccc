import { type Diagnosis, diagnose } from '../client/doctor';
import type { Check } from '../client/doctor/examination';
import { thisInstallation } from '../client/setup';
import { rootOf } from '../client/worktree';
import type { Invocation } from './invocation';
import { counted, table } from './terminal';

function diagnosisAsText({ items }: Diagnosis): string {
  const rows = items.flatMap(({ id, status, message, fix }) => {
    if (status === 'off') return [[status, id, `${message} ${fix}`]];
    return [[status, id, message], ...(fix ? [['', '', `Fix: ${fix}`]] : [])];
  });
  const count = (wanted: string): number => items.filter(({ status }) => status === wanted).length;
  const [failures, warnings] = [count('failed'), count('warning')];
  const summary = `${counted(failures, 'failure')} and ${counted(warnings, 'warning')}.`;
  return `${table(rows)}\n\n${failures + warnings ? summary : 'No problems found.'}`;
}

/** `script` is the path of `cli.js`. */
export async function runDoctor(run: Invocation, script: string, checks: Check[], offline?: boolean): Promise<void> {
  const subject = { root: rootOf(process.cwd()), installation: thisInstallation(script), offline };
  const diagnosis = await diagnose(run.client, subject, checks);
  run.show(diagnosis, diagnosisAsText(diagnosis));
  if (!diagnosis.ok) process.exitCode = 1;
}
