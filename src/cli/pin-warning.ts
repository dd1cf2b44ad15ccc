import type { Checkpoint } from '../protocol/review/checkpoint';
import type { Invocation } from './invocation';
import { warn } from './terminal';

/** Says so if the pinned notes outgrow their share of a briefing. */
export async function warnOfOverflow({ client }: Invocation, project_id: string): Promise<void> {
  const { overflow } = await client.call('checkPins', { project_id });
  if (overflow) warn(`Warning: ${overflow}`);
}

export async function warnOfPins(run: Invocation, { note_id, project_id, payload }: Checkpoint): Promise<void> {
  if (note_id && payload.pinned) await warnOfOverflow(run, project_id);
}
