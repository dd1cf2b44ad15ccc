import { dirname, join } from 'node:path';
import { commands, type Disposable, Uri, window, workspace } from 'vscode';
import { registerHandlers } from '../../../extension/command-handlers';
import type { ExtensionFeature, FeatureParts } from '../../../extension/feature';
import { withJob } from '../../../extension/jobs/with-job';
import { inert } from '../../../extension/labels';
import { chosenModel } from '../../../extension/models/model-choice';
import type { OpenProject } from '../../../extension/projects/window-projects';
import { HoldoverError } from '../../../protocol/api/errors';
import { defaults } from '../../../protocol/api/limits';
import { batchAsText, defaultFolderName, runBatch } from '../client/run-batch';

async function chooseFile({ folder }: OpenProject): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  const chosen = await window.showOpenDialog({
    title: 'A file of questions: one on each line, CSV or JSON',
    openLabel: 'Answer',
    defaultUri: active?.scheme === 'file' ? active : folder ? Uri.file(folder) : undefined,
  });
  return chosen?.[0];
}

async function answerFile({ projects, picker, answers }: FeatureParts, given: unknown): Promise<void> {
  if (!workspace.isTrusted) throw new HoldoverError('forbidden', 'Trust this workspace to write answers into it.');
  const clicked = given instanceof Uri ? given : undefined;
  const project = (clicked && projects.holding(clicked.fsPath)) ?? (await picker.currentOrChosen());
  const file = project && (clicked ?? (await chooseFile(project)))?.fsPath;
  if (!file) return;
  await workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === file)?.save();

  const client = projects.clientFor(project);
  const model = await answers.modelField(chosenModel());
  const outcome = await runBatch(client, {
    file,
    folder: join(dirname(file), defaultFolderName(file)),
    project_id: project.id,
    budget: workspace.getConfiguration('holdover').get<number>('answerBudget', defaults.budget),
    // The backend cannot call one of the editor's own models.
    model: model === 'caller' ? 'none' : model,
    follow: (job) => withJob(client, job),
  });
  const [first] = outcome.files;
  void window.showInformationMessage(inert(batchAsText(outcome)), 'Open').then(async (choice) => {
    if (!choice || !first) return;
    await window.showTextDocument(Uri.file(first.markdown));
    await commands.executeCommand('revealInExplorer', Uri.file(first.markdown));
  });
}

function registerBatch(parts: FeatureParts): Disposable {
  return registerHandlers(parts.log, { batch: (given: unknown) => answerFile(parts, given) });
}

export const batch: ExtensionFeature = { register: registerBatch };
