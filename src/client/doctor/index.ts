import type { Client } from '../client';
import { checkAgents } from './agents';
import { checkBackend, database } from './backend';
import type { Check, Examination } from './examination';
import { type Finding, skipped, verdictOn } from './finding';
import { providers } from './providers';
import { team } from './team';

export type { Finding } from './finding';

export interface Diagnosis {
  /** False if any check failed. */
  ok: boolean;
  items: Finding[];
}

/** Longer than a provider's own limits, whose errors say more. */
const callTimeoutMs = 90_000;
const remoteGreetingMs = 20_000;

/** Checks every part. One that fails does not keep the others from being checked. */
export async function diagnose(
  client: Client,
  subject: Omit<Examination, 'call'>,
  featureChecks: Check[] = [],
): Promise<Diagnosis> {
  const within = (limitMs: number): Examination => ({
    ...subject,
    call: (route, input) => client.call(route, input, { signal: AbortSignal.timeout(limitMs) }),
  });
  const examination = within(callTimeoutMs);
  const backend = await checkBackend(subject.installation.env.HOLDOVER_URL ? within(remoteGreetingMs) : examination);

  async function findingOf(check: Check): Promise<Finding> {
    const { id, fix } = check;
    if (backend.status === 'failed') return { id, ...skipped('It needs the backend.') };
    return { id, ...(await check.run(examination).catch((cause) => verdictOn(cause, fix))) };
  }
  const [parts, agents] = await Promise.all([
    Promise.all([database, team, ...providers, ...featureChecks].map(findingOf)),
    checkAgents(examination),
  ]);
  const items = [{ id: 'backend', ...backend }, ...parts, ...agents];
  return { ok: items.every(({ status }) => status !== 'failed'), items };
}
