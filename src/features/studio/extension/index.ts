import { commands, type Disposable, window } from 'vscode';
import { allPages, type Client } from '../../../client/client';
import { registerHandlers, textOf } from '../../../extension/command-handlers';
import { Owner } from '../../../extension/disposable';
import type { ExtensionFeature, FeatureParts } from '../../../extension/feature';
import { inert, quoted } from '../../../extension/labels';
import { HoldoverError } from '../../../protocol/api/errors';
import type { Artifact } from '../../shared/protocol/artifact';
import { artifactRoutes } from '../../shared/protocol/routes';
import { ArtifactTabs } from './artifact-tabs';
import { makeArtifact, remedyFor } from './making';
import { saveArtifact } from './saving';
import { describeArtifact, StudioView } from './studio-view';
import { chooseSubject } from './subject-picker';

/** The artifact with this id or, from the palette, the one that the user picks. */
async function artifactFor({ client, picker }: FeatureParts, id: string | undefined): Promise<Artifact | undefined> {
  if (id) return client.call(artifactRoutes.readArtifact, { id });
  const project_id = (await picker.currentOrChosen())?.id;
  if (!project_id) return undefined;
  const all = await allPages((paging) => client.call(artifactRoutes.listArtifacts, { project_id, ...paging }));
  if (all.length === 0)
    throw new HoldoverError('not_found', 'This project has no artifacts yet.', 'Run "Holdover: Make with Studio".');
  const choices = all.map((one) => ({ one, label: inert(one.title), description: inert(describeArtifact(one)) }));
  return (await window.showQuickPick(choices, { placeHolder: 'Which artifact?' }))?.one;
}

async function deleteArtifact(client: Client, { id, title }: Artifact): Promise<void> {
  const options = { modal: true, detail: 'Its notes, and any file that you saved, stay.' };
  if (await window.showWarningMessage(`Delete ${quoted(title)}?`, options, 'Delete'))
    await client.call(artifactRoutes.deleteArtifact, { id });
}

/** The Studio view, its commands, and the tabs that show artifacts. */
function registerStudio(parts: FeatureParts): Disposable {
  const { client, projects, picker, answers, feed, log } = parts;
  const owner = new Owner();
  const save = (artifact: Artifact): Promise<void> =>
    saveArtifact(client, artifact, projects.find(artifact.project_id)?.folder);
  const tabs = owner.own(new ArtifactTabs({ ...parts, save }));
  const onArtifact = (act: (artifact: Artifact) => unknown) => async (id: unknown) => {
    const artifact = await artifactFor(parts, textOf(id));
    if (artifact) await act(artifact);
  };
  owner.own(new StudioView(projects, feed));
  owner.own(
    registerHandlers(log, {
      async studio() {
        const project = await picker.currentOrChosen();
        const subject = project && (await chooseSubject(client, project.id));
        if (!subject) return;
        try {
          tabs.show(await makeArtifact(projects.clientFor(subject.project_id), answers, subject));
        } catch (cause) {
          const remedy = remedyFor(subject, cause);
          if (!remedy) throw cause;
          void window
            .showWarningMessage(inert(HoldoverError.from(cause).message), remedy)
            .then((chosen) => chosen && commands.executeCommand(chosen.command));
        }
      },
      openArtifact: onArtifact((artifact) => tabs.show(artifact)),
      saveArtifact: onArtifact(save),
      deleteArtifact: onArtifact((artifact) => deleteArtifact(client, artifact)),
    }),
  );
  return owner;
}

export const studio: ExtensionFeature = { register: registerStudio };
