import type { VNode } from 'preact';
import type { Project } from '../../../protocol/projects/project';
import { Icon } from '../../icon';
import { sendToHost } from '../data/host-link';
import { counted, figure } from '../layout/wording';

const freshnessWords: Record<Project['freshness'], string> = {
  green: 'Fresh: written to in the last 7 days',
  amber: 'Ageing: nothing new for over 7 days',
  red: 'Old: nothing new for over 30 days',
};

/** A project at a glance, as its card and its page both give it. */
export function ProjectFacts({ project }: { project: Project }): VNode {
  const { id, freshness, source_count, session_count, checkpoint_count, use_count } = project;
  const { alert_count, pending_count, tags } = project;
  const counts = [
    counted(source_count, 'source'),
    counted(checkpoint_count, 'checkpoint'),
    counted(session_count, 'session'),
    counted(use_count, 'use'),
  ];
  return (
    <>
      <p class="facts counts">
        {counts.map((count) => (
          <span key={count}>{count} </span>
        ))}
      </p>
      <p class="facts">
        <span class={`fact freshness-${freshness}`}>
          <Icon name="circle-filled" />
          {source_count + checkpoint_count ? freshnessWords[freshness] : 'Empty: no notes yet'}
        </span>
        {alert_count > 0 && (
          <span class="fact">
            <Icon name="warning" />
            {counted(alert_count, 'alert')}
          </span>
        )}
        {pending_count > 0 && (
          <button type="button" class="link fact" onClick={() => sendToHost({ type: 'review', projectId: id })}>
            <Icon name="inbox" />
            {figure(pending_count)} pending
          </button>
        )}
        {project.private && (
          <span class="fact">
            <Icon name="lock" />
            Private
          </span>
        )}
      </p>
      {tags.length > 0 && (
        <ul class="plain-list tags" aria-label="Tags">
          {tags.map((tag) => (
            <li key={tag} class="tag">
              {tag}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
