import type { VNode } from 'preact';
import type { Project } from '../../../protocol/projects/project';
import { usePages } from '../data/use-pages';
import { CheckField } from '../layout/field';
import { PagedList } from '../layout/paged-list';
import { clipped } from '../layout/wording';

interface ProjectChoiceProps {
  projects: Project[];
  chosen: string[];
  /** Nothing stands for every project, those still to come included. */
  onChoose: (ids: string[] | undefined) => void;
}

export function ProjectChoice({ projects, chosen, onChoose }: ProjectChoiceProps): VNode {
  const pages = usePages(projects, 24);
  const isEvery = chosen.length === projects.length;
  return (
    <fieldset class="section" aria-label="Projects to ask">
      <PagedList label="projects" class="facts" pages={pages} empty="">
        {({ id, title, private: isPrivate }) => (
          <li key={id}>
            <CheckField
              label={clipped(title, 60)}
              hint={isPrivate ? 'private' : undefined}
              value={chosen.includes(id)}
              onChange={(isOn) => onChoose(isOn ? [...chosen, id] : chosen.filter((other) => other !== id))}
            />
          </li>
        )}
      </PagedList>
      <p>
        <button type="button" class="link" onClick={() => onChoose(isEvery ? [] : undefined)}>
          {isEvery ? 'Clear' : 'Select all'}
        </button>
      </p>
    </fieldset>
  );
}
