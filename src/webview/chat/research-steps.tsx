import type { VNode } from 'preact';
import type { Step } from '../../protocol/api/events';
import type { Turn } from '../../protocol/editor/chat';

export const isResearchStep = ({ kind }: Step): boolean => kind === 'question' || kind === 'follow_up';

/** Open while the steps arrive, and folded away once the answer is there. */
export function ResearchSteps({ turn }: { turn: Turn }): VNode | null {
  const steps = turn.steps.filter(isResearchStep);
  if (!steps.length) return null;
  return (
    <details class="steps" open={turn.status !== 'done'}>
      <summary>{steps.length === 1 ? '1 research step' : `${steps.length} research steps`}</summary>
      <ol aria-label="Research steps">
        {steps.map(({ message }, index) => (
          <li key={index}>{message}</li>
        ))}
      </ol>
    </details>
  );
}
