import type { Memory } from '../memory';
import type { Outcome } from '../recall/outcome';

/** Why search is by keyword alone, if it is. */
export function keywordOnlyNotice({ vectorSearch }: Memory): string | undefined {
  const reason = vectorSearch ? vectorSearch.problem : 'The embedder is turned off.';
  return reason && `Searching by keyword only. ${reason}`;
}

/** Says how the answer was searched for. A notice is for what the user did not choose, and that may have cost them. */
export async function withSearchNotice(
  memory: Memory,
  projectId: string | undefined,
  outcome: Outcome,
): Promise<Outcome> {
  const { vectorSearch } = memory;
  if (!vectorSearch) return outcome;
  if (vectorSearch.problem) return { ...outcome, notice: keywordOnlyNotice(memory) };
  const waiting = outcome.found ? 0 : await vectorSearch.unindexed(projectId);
  const notice = waiting
    ? `Indexing is under way, so ${waiting} of the notes can be found by keyword only for now.`
    : undefined;
  return { ...outcome, notice, _provenance: { ...outcome._provenance, search: 'hybrid' } };
}
