import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { Project } from '../../../protocol/projects/project';
import { clipped } from '../layout/wording';
import { Navigation, useOpenProject } from '../navigation';
import { ProjectFacts } from './project-facts';

const steps = new Map([
  ['ArrowDown', 1],
  ['ArrowRight', 1],
  ['ArrowUp', -1],
  ['ArrowLeft', -1],
]);

/** Moves to the next or previous card. From anywhere else, next is the first. */
export function stepThroughCards(event: KeyboardEvent): void {
  const step = steps.get(event.key);
  if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
  const titles = [...document.querySelectorAll<HTMLElement>('.card-title')];
  event.preventDefault();
  titles[titles.indexOf(event.currentTarget as HTMLElement) + step]?.focus();
}

export function ProjectCard({ project, isCurrent }: { project: Project; isCurrent: boolean }): VNode {
  const { id, title, description } = project;
  const open = useOpenProject();
  const { visit } = useContext(Navigation);
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (!visit || visit.fromProjectId !== id) return;
    // Once only, or a card that a search brings back would take the keyboard from the search box.
    visit.fromProjectId = undefined;
    button.current?.focus();
  }, []);
  return (
    <li class="card">
      <div class="card-head">
        <h2>
          <button ref={button} type="button" class="card-title" onClick={() => open(id)} onKeyDown={stepThroughCards}>
            {clipped(title, 100)}
          </button>
        </h2>
        {isCurrent && <span class="caption">This window</span>}
      </div>
      {description && <p class="muted">{clipped(description, 140)}</p>}
      <ProjectFacts project={project} />
    </li>
  );
}
