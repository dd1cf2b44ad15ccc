import type { VNode } from 'preact';
import type { AskedQuestion, Session } from '../../../protocol/projects/activity';
import type { Checkpoint } from '../../../protocol/review/checkpoint';
import { Icon } from '../../icon';
import { sendToHost } from '../data/host-link';
import { useLive } from '../data/use-live';
import { usePages } from '../data/use-pages';
import { NoteLink } from '../layout/note-link';
import { PagedList } from '../layout/paged-list';
import { Time } from '../layout/time';
import { clipped } from '../layout/wording';
import { Given } from './given';

function Asked({ asked, isBriefing }: { asked: AskedQuestion; isBriefing: boolean }): VNode {
  const { question, found, cited, created_at } = asked;
  return (
    <li class="row">
      <Icon name={isBriefing ? 'rocket' : found ? 'comment' : 'question'} />
      <div class="row-text">
        <strong>Asked</strong> {clipped(isBriefing ? `for a briefing${question && `: ${question}`}` : question)}
        <p class="facts caption">
          <span>{found ? cited.length > 0 && 'Cited' : 'No sure answer'}</span>
          {cited.map(({ note_id, title }) => (
            <NoteLink key={note_id} noteId={note_id} text={title} />
          ))}
        </p>
      </div>
      <Time at={created_at} />
    </li>
  );
}

function Proposed({ checkpoint }: { checkpoint: Checkpoint }): VNode {
  const { payload, status, note_id, reason, project_id: projectId } = checkpoint;
  return (
    <li class="row">
      <Icon name="inbox" />
      <div class="row-text">
        <strong>Proposed</strong>{' '}
        {note_id ? <NoteLink noteId={note_id} text={payload.title} /> : clipped(payload.title)}
        <p class="caption">
          {status === 'pending' && (
            <button type="button" class="link" onClick={() => sendToHost({ type: 'review', projectId })}>
              Waits for review
            </button>
          )}
          {status === 'approved' && 'Approved'}
          {status === 'rejected' && (reason ? `Rejected: ${clipped(reason)}` : 'Rejected')}
        </p>
      </div>
      <Time at={checkpoint.created_at} />
    </li>
  );
}

/** What a session asked, was given and proposed, oldest first. It is read only while it is open. */
export function SessionTimeline({ session }: { session: Session }): VNode {
  const { data, error, reload } = useLive('timeline', { id: session.id }, session.project_id);
  const given = data?.activity.filter(({ type }) => type === 'reminder.given') ?? [];
  const steps =
    data &&
    [...data.questions, ...given, ...data.checkpoints].sort(
      (a, b) => Date.parse(a.created_at) - Date.parse(b.created_at),
    );
  const first = data?.questions[0];
  const briefing = first?.question === (session.bootstrap_query ?? '') ? first : undefined;
  const pages = usePages(steps, 10);
  return (
    <div class="section timeline">
      <PagedList label="this session" pages={{ ...pages, error, reload }} empty="Nothing was asked, given or proposed.">
        {(step, index) => {
          if ('payload' in step) return <Proposed key={step.id} checkpoint={step} />;
          if ('type' in step) return <Given key={step.id} event={step} onMarked={reload} />;
          return <Asked key={index} asked={step} isBriefing={step === briefing || !step.question} />;
        }}
      </PagedList>
    </div>
  );
}
