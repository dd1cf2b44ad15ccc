import { type QuickPickItem, QuickPickItemKind, window } from 'vscode';
import type { Client } from '../../../client/client';
import { pickNotes } from '../../../extension/notes/note-picker';
import {
  type ArtifactKind,
  isLocalKind,
  kindLabels,
  localKinds,
  mediaKinds,
} from '../../shared/protocol/artifact-kinds';
import type { StudioSubject } from '../protocol/studio';
import { kindLooks } from './kind-looks';

type Scope = Pick<StudioSubject, 'topic' | 'source_ids'>;
type KindChoice = QuickPickItem & { made?: ArtifactKind };

async function chooseKind(): Promise<ArtifactKind | undefined> {
  const group = (label: string, kinds: readonly ArtifactKind[]): KindChoice[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...kinds.map((made) => ({
      made,
      label: `$(${kindLooks[made].icon}) ${kindLabels[made]}`,
      description: kindLooks[made].summary,
    })),
  ];
  const choices = [...group('From memory', localKinds), ...group('Through NotebookLM', mediaKinds)];
  return (await window.showQuickPick(choices, { placeHolder: 'What should Studio make?' }))?.made;
}

async function askTopic(): Promise<Scope | undefined> {
  const topic = await window.showInputBox({ placeHolder: 'A topic, such as databases', ignoreFocusOut: true });
  return topic === undefined ? undefined : { topic };
}

/** Asks what to make, and from which notes. */
export async function chooseSubject(client: Client, project_id: string): Promise<StudioSubject | undefined> {
  const kind = await chooseKind();
  if (!kind) return undefined;
  const askNotes = async (): Promise<Scope | undefined> => {
    const notes = await pickNotes(client, project_id, 'Which notes should it use?');
    return notes?.length ? { source_ids: notes.map(({ id }) => id) } : undefined;
  };
  const scopes = [
    { label: 'The whole project', ask: async (): Promise<Scope> => ({}) },
    { label: 'A topic…', ask: askTopic },
    ...(isLocalKind(kind) ? [{ label: 'Chosen notes…', ask: askNotes }] : []),
  ];
  const scope = await (await window.showQuickPick(scopes, { placeHolder: 'What should it cover?' }))?.ask();
  return scope && { project_id, kind, ...scope };
}
