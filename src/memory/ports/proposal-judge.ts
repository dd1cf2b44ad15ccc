import type { Checkpoint } from '../../protocol/review/checkpoint';

/** Has a model judge proposals while nobody waits. */
export interface ProposalJudge {
  /** `basis` changes whenever the proposal or that similar note does. */
  consider(comparison: { checkpoint: Checkpoint; matches: { basis: string }[] }): void;
  stop(): Promise<void>;
}
