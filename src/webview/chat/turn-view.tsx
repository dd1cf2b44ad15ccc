import type { VNode } from 'preact';
import type { Turn } from '../../protocol/editor/chat';
import { readable } from '../../protocol/recall/briefing-text';
import { isPassagesAlone } from '../../protocol/recall/passages';
import { CitationMarker, Passages, Sources } from '../citations/sources';
import { send } from '../host';
import { Icon } from '../icon';
import { Markdown } from '../markdown/markdown';
import { Authorship } from './authorship';
import { ModelOffer } from './model-offer';
import { NextSteps } from './next-steps';
import { NoteIndex } from './note-index';
import { Rejections } from './rejections';
import { isResearchStep, ResearchSteps } from './research-steps';

interface TurnProps {
  turn: Turn;
  /** Only the last turn offers what to do next. */
  isLast: boolean;
  trusted: boolean;
  canSearchWeb?: boolean;
  hasModel: boolean;
}

function headingOf({ route, question }: Turn): string {
  if (route === 'ask') return question;
  return route === 'research' ? `Research: ${question}` : `Briefing${question && `: ${question}`}`;
}

function activityOf({ steps }: Turn): string {
  const step = steps.at(-1);
  if (!step) return 'Asking memory…';
  return isResearchStep(step) ? 'Researching…' : step.message;
}

function Progress({ turn, isLast }: Pick<TurnProps, 'turn' | 'isLast'>): VNode | null {
  const { status, error, route, question } = turn;
  if (status === 'done') return null;
  if (status === 'streaming') {
    return (
      <p class="remark">
        <Icon name="loading codicon-modifier-spin" />
        {activityOf(turn)}
      </p>
    );
  }
  return (
    <p class="remark">
      <Icon name={status === 'failed' ? 'error' : 'debug-stop'} />
      <span>
        {error ?? 'Stopped.'}{' '}
        {isLast && (
          <button type="button" class="link" onClick={() => send({ type: 'send', route, question })}>
            Retry
          </button>
        )}
      </span>
    </p>
  );
}

export function TurnView({ turn, isLast, trusted, canSearchWeb, hasModel }: TurnProps): VNode {
  const { status, citations, draftBy, answer, sourceCount, offeredModel } = turn;
  const { text, index } = readable({ answer: turn.text, listed_note_ids: answer?.listed_note_ids });
  const marker = (n: number): VNode | undefined => {
    const citation = citations.find((other) => other.n === n);
    return citation && <CitationMarker citation={citation} />;
  };
  return (
    <article class="turn" aria-busy={status === 'streaming'}>
      <h2 class="question">{headingOf(turn)}</h2>
      {sourceCount && (
        <p class="remark caption">
          <Icon name="filter" />
          {sourceCount === 1 ? 'From one chosen source' : `From ${sourceCount} chosen sources`}
        </p>
      )}
      <ResearchSteps turn={turn} />
      {answer?.notice && (
        <p class="remark" role="note">
          <Icon name="info" />
          {answer.notice}
        </p>
      )}
      {offeredModel && isLast && !hasModel && <ModelOffer name={offeredModel.label} />}
      {answer && isPassagesAlone(answer) ? (
        <>
          {answer.found && <Passages hits={answer.citations} isSure />}
          {answer.related.length > 0 && <Passages hits={answer.related} isSure={false} />}
        </>
      ) : (
        <>
          {text && <Markdown text={text} marker={marker} />}
          <Authorship turn={turn} />
          {text && !draftBy && citations.length > 0 && <Sources citations={citations} />}
          <NoteIndex notes={index} />
        </>
      )}
      {answer && answer.gaps.length > 0 && (
        <div>
          <span class="caption">Still unknown</span>
          <ul class="gaps" aria-label="Still unknown">
            {answer.gaps.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </div>
      )}
      <Rejections turn={turn} />
      <Progress turn={turn} isLast={isLast} />
      {answer && isLast && <NextSteps turn={turn} answer={answer} trusted={trusted} canSearchWeb={canSearchWeb} />}
    </article>
  );
}
