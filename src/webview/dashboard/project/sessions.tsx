import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Session } from '../../../protocol/projects/activity';
import { Icon } from '../../icon';
import { useLivePages } from '../data/use-pages';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { Time } from '../layout/time';
import { clipped } from '../layout/wording';
import { SessionTimeline } from './session-timeline';

function SessionRow({ session, startsOpen }: { session: Session; startsOpen: boolean }): VNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <li>
      <button type="button" class="row session" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
        <span class="row-text">
          {clipped(session.bootstrap_query || 'General briefing')} <span class="caption">{session.agent_id}</span>
        </span>
        <Time at={session.started_at} />
      </button>
      {isOpen && <SessionTimeline session={session} />}
    </li>
  );
}

export function Sessions({ projectId }: { projectId: string }): VNode {
  const pages = useLivePages('listSessions', { project_id: projectId, limit: 10 }, projectId);
  return (
    <Section title="Sessions">
      <PagedList
        label="sessions"
        pages={pages}
        empty="None yet. One starts when an agent asks for a briefing, or when you run Holdover: Bootstrap Context."
      >
        {(session, index) => <SessionRow key={session.id} session={session} startsOpen={index === 0} />}
      </PagedList>
    </Section>
  );
}
