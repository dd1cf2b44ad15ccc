import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { CrossAnswer, ProjectAnswer } from '../../../protocol/recall/cross-project';
import { Icon } from '../../icon';
import { call } from '../data/host-link';
import { useAction } from '../data/use-action';
import { useLive } from '../data/use-live';
import { usePages } from '../data/use-pages';
import { Button } from '../layout/button';
import { Failure } from '../layout/failure';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { clipped } from '../layout/wording';
import { useOpenProject } from '../navigation';
import { CitedAnswer, Synthesis } from './cited-answer';

function ProjectResult({ result }: { result: ProjectAnswer }): VNode {
  const open = useOpenProject();
  return (
    <li class="card">
      <h3>
        <button type="button" class="link" onClick={() => open(result.project_id)}>
          {result.title}
        </button>
      </h3>
      <CitedAnswer {...result} />
    </li>
  );
}

export function CrossAnswerView({ given }: { given: CrossAnswer }): VNode {
  // An answer must leave the screen when a note in it is forgotten, or one of its projects becomes private.
  const { data: answer = given, error, reload } = useLive('readCrossAnswer', { id: given.id });
  const { id, question, found, synced, notice, results } = answer;
  const syncing = useAction();
  const answeredFirst = results.toSorted((a, b) => Number(b.found) - Number(a.found));
  const pages = usePages(answeredFirst, 10);
  const heading = useRef<HTMLParagraphElement>(null);
  // In a narrow tab, history is below the answer that it brings back.
  useEffect(() => heading.current?.scrollIntoView({ block: 'nearest' }), []);
  if (error) return <Failure error={`This answer cannot be shown. ${error}`} retry={reload} />;

  return (
    <>
      <Section title="Synthesis">
        <p ref={heading} class="asked">
          {clipped(question, 1_000)}
        </p>
        {notice && (
          <p class="remark" role="note">
            <Icon name="info" />
            {notice}
          </p>
        )}
        <Synthesis {...answer} />
        {found && (
          <div class="toolbar">
            <Button
              icon={synced ? 'check' : 'sync'}
              busy={syncing.busy}
              unavailable={synced}
              onClick={() => syncing.run(() => call('syncCrossAnswer', { id }).then(reload))}
            >
              {synced ? 'Synced' : 'Sync to Projects'}
            </Button>
            <span class="caption" role="status">
              {synced ? 'Proposed as a checkpoint, for review.' : 'Proposes this answer as a checkpoint.'}
            </span>
          </div>
        )}
        <Failure error={syncing.error} />
      </Section>
      <Section title="Each project’s answer">
        <PagedList label="answers" pages={pages} empty="No project took part.">
          {(result) => <ProjectResult key={result.project_id} result={result} />}
        </PagedList>
      </Section>
    </>
  );
}
