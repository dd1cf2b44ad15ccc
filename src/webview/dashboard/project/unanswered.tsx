import type { VNode } from 'preact';
import type { Insights } from '../../../protocol/projects/health';
import { Icon } from '../../icon';
import { sendToHost } from '../data/host-link';
import { usePages } from '../data/use-pages';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { Time } from '../layout/time';
import { clipped, times } from '../layout/wording';

interface UnansweredProps {
  projectId: string;
  questions: Insights['unanswered'];
}

export function Unanswered({ projectId, questions }: UnansweredProps): VNode {
  const pages = usePages(questions, 5);
  return (
    <Section title="Unanswered questions">
      <PagedList label="questions" pages={pages} empty="None. A question that memory cannot answer is kept here.">
        {({ question, count, asked_at }) => (
          <li key={question} class="row">
            <Icon name="question" />
            <div class="row-text">
              <p>{clipped(question)}</p>
              <p class="facts caption">
                <span>Asked {times(count)}</span>
                <button
                  type="button"
                  class="link"
                  onClick={() => sendToHost({ type: 'startCheckpoint', projectId, question })}
                >
                  Save a checkpoint
                </button>
                <button
                  type="button"
                  class="link"
                  onClick={() => sendToHost({ type: 'research', projectId, question })}
                >
                  Research
                </button>
              </p>
            </div>
            <Time at={asked_at} />
          </li>
        )}
      </PagedList>
    </Section>
  );
}
