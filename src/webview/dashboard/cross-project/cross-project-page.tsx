import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { CrossAnswer } from '../../../protocol/recall/cross-project';
import { Icon } from '../../icon';
import { useLivePages } from '../data/use-pages';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { Time } from '../layout/time';
import { clipped, counted } from '../layout/wording';
import { CrossAnswerView } from './cross-answer-view';
import { QuestionForm } from './question-form';

export function CrossProjectPage({ currentProjectId }: { currentProjectId?: string }): VNode {
  const history = useLivePages('listCrossAnswers', { limit: 10 });
  const [shown, setShown] = useState<CrossAnswer>();
  const receive = (answer: CrossAnswer): void => {
    setShown(answer);
    history.reload();
  };

  return (
    <div class="columns">
      <div class="column">
        <h1 class="visually-hidden">Ask Across Projects</h1>
        <QuestionForm currentProjectId={currentProjectId} onAnswer={receive} />
        {shown && <CrossAnswerView key={shown.id} given={shown} />}
        <p class="visually-hidden" role="status">
          {shown && `${shown.found ? 'Answered' : 'No sure answer'}: ${clipped(shown.question)}`}
        </p>
      </div>
      <Section title="History">
        <PagedList label="history" pages={history} empty="No questions yet. Those that you ask here are kept.">
          {(answer) => (
            <li key={answer.id}>
              <button
                type="button"
                class="row past-question"
                aria-current={answer.id === shown?.id}
                onClick={() => setShown(answer)}
              >
                <Icon name={answer.found ? 'comment-discussion' : 'question'} />
                <span class="row-text">
                  {clipped(answer.question)}
                  <span class="caption">
                    {' '}
                    {counted(answer.results.length, 'project')}
                    {!answer.found && ' · no sure answer'}
                    {answer.synced && ' · synced'}
                  </span>
                </span>
                <Time at={answer.created_at} />
              </button>
            </li>
          )}
        </PagedList>
      </Section>
    </div>
  );
}
