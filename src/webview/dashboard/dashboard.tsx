import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DashboardContext, DashboardView } from '../../protocol/editor/dashboard';
import { Excerpts } from '../citations/hit-button';
import { CrossProjectPage } from './cross-project/cross-project-page';
import { listenToHost, sendToHost } from './data/host-link';
import { Failure } from './layout/failure';
import { Navigation, type Visit } from './navigation';
import { ProjectPage } from './project/project-page';
import { ProjectsPage } from './projects/projects-page';

const tabs = [
  { page: 'projects', label: 'Projects' },
  { page: 'crossProject', label: 'Ask Across Projects' },
] as const;

const projectOf = (view?: DashboardView): string | undefined => (view?.page === 'project' ? view.projectId : undefined);

export function Dashboard(): VNode | null {
  const [visit, setVisit] = useState<Visit>();
  const [{ currentProjectId, problem }, setContext] = useState<DashboardContext>({});
  const go = (view: DashboardView, focus = true): void => {
    setVisit((before) => ({ view, focus, fromProjectId: projectOf(before?.view) }));
    sendToHost({ type: 'viewing', view });
  };
  useEffect(() => {
    const stop = listenToHost((message) => {
      if (message.type === 'show') go(message.view, message.focus);
      if (message.type === 'context') setContext(message.context);
    });
    sendToHost({ type: 'ready' });
    return stop;
  }, []);
  if (!visit) return null;

  const { view } = visit;
  return (
    <Navigation.Provider value={{ visit, go }}>
      <div class="dashboard">
        <nav class="tabs" aria-label="Dashboard">
          {tabs.map(({ page, label }) => (
            <button key={page} type="button" aria-current={page === view.page && 'page'} onClick={() => go({ page })}>
              {label}
            </button>
          ))}
        </nav>
        {/* An excerpt's card follows the scrolling of the nearest `transcript`. */}
        <main key={projectOf(view) ?? view.page} class="scroller transcript">
          <Excerpts>
            <div class="page">
              <Failure
                error={problem && `Live updates have stopped. ${problem}`}
                retry={() => sendToHost({ type: 'reconnect' })}
              />
              {view.page === 'projects' && <ProjectsPage currentProjectId={currentProjectId} />}
              {view.page === 'crossProject' && <CrossProjectPage currentProjectId={currentProjectId} />}
              {view.page === 'project' && <ProjectPage projectId={view.projectId} />}
            </div>
          </Excerpts>
        </main>
      </div>
    </Navigation.Provider>
  );
}
