import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { limits } from '../../../protocol/api/limits';
import type { Project } from '../../../protocol/projects/project';
import { ActivityFeed } from '../activity/activity-feed';
import { useLive } from '../data/use-live';
import { usePages } from '../data/use-pages';
import { Button } from '../layout/button';
import { PagedList } from '../layout/paged-list';
import { figure } from '../layout/wording';
import { useArrival } from '../navigation';
import { NewProject } from './new-project';
import { ProjectCard, stepThroughCards } from './project-card';
import { TagFilter } from './tag-filter';

const cardsPerPage = 12;
const noProjects = 'No projects yet. Import a folder’s documents from the Ask view, or choose New Project.';
const noMatches = 'No project matches. Try fewer words, or another tag.';

const hasTag = ({ tags }: Project, tag: string): boolean => tags.some((own) => own.toLowerCase() === tag.toLowerCase());

export function ProjectsPage({ currentProjectId }: { currentProjectId?: string }): VNode {
  const [search, setSearch] = useState('');
  const [tag, setTag] = useState<string>();
  const [isCreating, setCreating] = useState(false);
  const q = search.trim() || undefined;
  const { data, error, reload } = useLive('listProjects', { q, limit: limits.page });
  // The feed goes on naming projects that a search has hidden.
  const everyProject = useRef<Project[]>([]);
  if (!q && data) everyProject.current = data.items;
  const shown = data?.items
    .filter((project) => !tag || hasTag(project, tag))
    .sort((a, b) => Number(b.id === currentProjectId) - Number(a.id === currentProjectId));
  const pages = usePages(shown, cardsPerPage);

  const searchBox = useArrival<HTMLInputElement>();
  useEffect(() => {
    const jump = (event: KeyboardEvent): void => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      searchBox.current?.select();
    };
    window.addEventListener('keydown', jump);
    return () => window.removeEventListener('keydown', jump);
  }, []);
  const stopCreating = (): void => {
    setCreating(false);
    searchBox.current?.focus();
  };

  return (
    <>
      <div class="section">
        <h1 class="visually-hidden">Projects</h1>
        <div class="toolbar">
          <input
            ref={searchBox}
            type="search"
            class="input search"
            aria-label="Search projects"
            aria-keyshortcuts="/"
            placeholder="Search projects"
            maxLength={limits.title}
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
            onKeyDown={(event) => event.key === 'ArrowDown' && stepThroughCards(event)}
          />
          <Button icon="add" onClick={() => setCreating(true)}>
            New Project
          </Button>
        </div>
        {isCreating && <NewProject onCancel={stopCreating} />}
        <TagFilter chosen={tag} onChoose={setTag} />
        <PagedList
          label="projects"
          class="cards"
          pages={{ ...pages, error, reload }}
          empty={q || tag ? noMatches : noProjects}
        >
          {(project) => <ProjectCard key={project.id} project={project} isCurrent={project.id === currentProjectId} />}
        </PagedList>
        {data?.next_cursor && <p class="empty">These are the first {figure(limits.page)}. Search for the others.</p>}
      </div>
      <ActivityFeed projects={everyProject.current} />
    </>
  );
}
