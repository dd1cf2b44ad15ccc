import { randomUUID } from 'node:crypto';
import { Disposable, window, workspace } from 'vscode';
import { registerHandlers } from '../../../extension/command-handlers';
import { documentUri } from '../../../extension/documents/addresses';
import type { ExtensionFeature, FeatureParts } from '../../../extension/feature';
import { quoted } from '../../../extension/labels';
import { notebookRoutes } from '../protocol/routes';
import { chooseNotebook } from './linking';
import { menuFor } from './menu';
import { pick, type Target } from './target';

const scheme = 'holdover-notebooklm';

/** A project without a notebook is linked first. */
async function openMenu({ projects, picker, log }: FeatureParts, show: Target['show']): Promise<void> {
  const project = await picker.currentOrChosen();
  if (!project) return;
  const client = projects.clientFor(project);
  const readTarget = async (): Promise<Target> => {
    const link = await client.call(notebookRoutes.readNotebookLink, { id: project.id });
    return { client, link, log, show, projectTitle: project.title };
  };
  let target = await readTarget();
  if (!target.link.notebookId) {
    if (!(await chooseNotebook(target))) return;
    target = await readTarget();
  }
  const { link } = target;
  await (await pick(`NotebookLM: ${quoted(link.title ?? project.title)}`, menuFor(link)))?.act?.(target);
}

function registerNotebookLM(parts: FeatureParts): Disposable {
  const texts = new Map<string, string>();
  const show = async (title: string, text: string): Promise<void> => {
    const id = randomUUID();
    texts.set(id, text);
    await window.showTextDocument(documentUri('preview', { id, title }).with({ scheme }), { preview: false });
  };
  return Disposable.from(
    workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent: ({ query }) => texts.get(query) ?? 'This text was kept only until the window closed.',
    }),
    registerHandlers(parts.log, { notebookLM: () => openMenu(parts, show) }),
  );
}

export const notebooklm: ExtensionFeature = { register: registerNotebookLM };
