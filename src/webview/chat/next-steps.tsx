import type { VNode } from 'preact';
import { opensWithHandover } from '../../protocol/agents/handover-text';
import type { ChatContext, Turn } from '../../protocol/editor/chat';
import type { Answer } from '../../protocol/recall/answer';
import { run, send } from '../host';
import { Icon } from '../icon';

function NextStep({ icon, label, onClick }: { icon: string; label: string; onClick: () => void }): VNode {
  return (
    <button type="button" class="link" onClick={onClick}>
      <Icon name={icon} />
      {label}
    </button>
  );
}

interface Props extends Pick<ChatContext, 'trusted' | 'canSearchWeb'> {
  turn: Turn;
  answer: Answer;
}

export function NextSteps({ turn, answer, trusted, canSearchWeb }: Props): VNode {
  const { route, question, sourceCount } = turn;
  const { gaps, follow_ups } = answer;
  // A hand-over is never sure, but it is what was asked for.
  const found = answer.found || opensWithHandover(answer);
  return (
    <div class="next-steps">
      {follow_ups.map((followUp) => (
        <NextStep
          key={followUp}
          icon="arrow-small-right"
          label={followUp}
          onClick={() => send({ type: 'send', route: 'ask', question: followUp })}
        />
      ))}
      {!found && sourceCount && (
        <NextStep icon="filter" label="Ask all sources" onClick={() => send({ type: 'askAllSources', question })} />
      )}
      {route === 'ask' && (!found || gaps.length > 0) && (
        <NextStep
          icon="telescope"
          label="Research"
          onClick={() => send({ type: 'send', route: 'research', question })}
        />
      )}
      {canSearchWeb && (!found || gaps.length > 0) && question && !sourceCount && (
        <NextStep icon="globe" label="Search the web" onClick={() => send({ type: 'searchWeb', question })} />
      )}
      {!found && (
        <NextStep
          icon="bookmark"
          label="Save a checkpoint"
          onClick={() => send({ type: 'saveCheckpoint', title: question })}
        />
      )}
      {!found && trusted && <NextStep icon="desktop-download" label="Import documents" onClick={() => run('import')} />}
    </div>
  );
}
