import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { limits } from '../../../protocol/api/limits';
import type { CrossAnswer } from '../../../protocol/recall/cross-project';
import { call } from '../data/host-link';
import { useAction } from '../data/use-action';
import { useLive } from '../data/use-live';
import { Button } from '../layout/button';
import { Failure } from '../layout/failure';
import { counted } from '../layout/wording';
import { useArrival } from '../navigation';
import { ProjectChoice } from './project-choice';

interface QuestionFormProps {
  /** The one project that may take part even if it is private. */
  currentProjectId?: string;
  onAnswer: (answer: CrossAnswer) => void;
}

export function QuestionForm({ currentProjectId, onAnswer }: QuestionFormProps): VNode {
  const { data, error, reload } = useLive('listProjects', { limit: limits.page });
  const [question, setQuestion] = useState('');
  const [picked, setPicked] = useState<string[]>();
  const asking = useAction();
  const box = useArrival<HTMLTextAreaElement>();

  const offered = data?.items.filter((project) => !project.private || project.id === currentProjectId) ?? [];
  const withheld = (data?.items.length ?? 0) - offered.length;
  const ids = offered.map(({ id }) => id).filter((id) => picked?.includes(id) ?? true);
  const isComplete = question.trim() !== '' && ids.length > 0;

  const ask = (event: Event): void => {
    event.preventDefault();
    if (!isComplete) return;
    const project_id = ids.find((id) => id === currentProjectId);
    asking.run(() => call('askAcross', { question: question.trim(), project_id, notebook_ids: ids }).then(onAnswer));
  };
  return (
    <form class="section" onSubmit={ask}>
      <textarea
        ref={box}
        class="input"
        aria-label="Question"
        placeholder="Ask several projects at once"
        maxLength={limits.question}
        value={question}
        onInput={({ currentTarget }) => setQuestion(currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && !event.shiftKey && !event.isComposing && ask(event)}
      />
      <Failure error={error} retry={reload} />
      {offered.length > 0 && <ProjectChoice projects={offered} chosen={ids} onChoose={setPicked} />}
      {data && !offered.length && (
        <p class="empty">No project to ask yet. Import a folder’s documents from the Ask view.</p>
      )}
      <div class="toolbar">
        <Button submit busy={asking.busy} unavailable={!isComplete}>
          Ask {counted(ids.length, 'Project')}
        </Button>
        {withheld > 0 && <span class="caption">Leaves out {counted(withheld, 'private project')}.</span>}
      </div>
      <Failure error={asking.error} />
    </form>
  );
}
