import { type Disposable, window } from 'vscode';
import { registerHandlers, textOf } from '../../../extension/command-handlers';
import type { ExtensionFeature, FeatureParts } from '../../../extension/feature';
import { youtubeSkills } from '../client/skills';
import { webRoutes } from '../protocol/routes';
import { followImport, importPages, type Target } from './page-import';
import { ResearchPlanner } from './research-plan';
import { importVideos } from './video-import';
import { researchWeb } from './web-research';

async function importUrl(target: Target): Promise<boolean> {
  const given = await window.showInputBox({
    prompt: 'A page, a PDF or a YouTube video. Put spaces between several.',
    placeHolder: 'https://…',
    ignoreFocusOut: true,
  });
  return importPages(target, given?.split(/\s+/).filter(Boolean) ?? []);
}

async function refreshUrls(target: Target): Promise<boolean> {
  const { client, project_id } = target;
  return (await followImport(target, await client.call(webRoutes.refreshUrls, { project_id }))).updated > 0;
}

/** Each command resolves to true if it changed memory. */
function registerWeb({ projects, picker, log, state }: FeatureParts): Disposable {
  const planner = new ResearchPlanner(state);
  const inProject = async (act: (target: Target) => Promise<boolean>, projectId?: string): Promise<boolean> => {
    const project_id = projectId ?? (await picker.currentOrChosen())?.id;
    return project_id !== undefined && act({ project_id, log, client: projects.clientFor(project_id) });
  };
  return registerHandlers(log, {
    researchWeb: (gap?: { projectId?: unknown; question?: unknown }) =>
      inProject((target) => researchWeb(target, planner, textOf(gap?.question) || undefined), textOf(gap?.projectId)),
    importUrl: () => inProject(importUrl),
    importVideos: () => inProject(importVideos),
    refreshUrls: () => inProject(refreshUrls),
  });
}

export const web: ExtensionFeature = {
  register: registerWeb,
  skills: youtubeSkills,
  importChoices: [{ label: '$(globe) A web page or video…', command: 'holdover.importUrl' }],
  webSearchCommand: 'holdover.researchWeb',
};
