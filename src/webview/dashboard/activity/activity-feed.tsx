import type { VNode } from 'preact';
import type { Activity } from '../../../protocol/projects/activity';
import type { Project } from '../../../protocol/projects/project';
import { Icon } from '../../icon';
import { useLivePages } from '../data/use-pages';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { Time } from '../layout/time';
import { clipped } from '../layout/wording';
import { kindOf } from './event-kinds';

function EventRow({ event, projectTitle }: { event: Activity; projectTitle?: string }): VNode {
  const { icon, label } = kindOf(event.type);
  const project = projectTitle && projectTitle !== event.message && clipped(projectTitle, 40);
  const origin = [project, event.agent_id, event.actor && `by ${event.actor}`].filter(Boolean).join(' · ');
  return (
    <li class="row event">
      <Icon name={icon} />
      <span class="row-text">
        <span class="event-kind">{label}</span> {clipped(event.message)} <span class="caption">{origin}</span>
      </span>
      <Time at={event.created_at} />
    </li>
  );
}

interface ActivityFeedProps {
  /** Without it, the feed is of every project. */
  projectId?: string;
  /** Those that rows may name. */
  projects?: Project[];
}

export function ActivityFeed({ projectId, projects }: ActivityFeedProps): VNode {
  const pages = useLivePages('listActivity', { project_id: projectId, limit: 15 }, projectId);
  return (
    <Section title="Activity">
      <PagedList label="activity" pages={pages} empty="Nothing yet. Imports, questions and checkpoints appear here.">
        {(event) => (
          <EventRow
            key={event.id}
            event={event}
            projectTitle={projects?.find(({ id }) => id === event.project_id)?.title}
          />
        )}
      </PagedList>
    </Section>
  );
}
