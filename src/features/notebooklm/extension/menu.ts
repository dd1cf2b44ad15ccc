import { type QuickPickItem, QuickPickItemKind } from 'vscode';
import type { NotebookLink } from '../protocol/notebooklm';
import { download, generate } from './artifacts';
import { changeLink, chooseNotebook, pull, push } from './linking';
import { addFiles, addUrl, ask, listSources, research } from './sources';
import type { Target } from './target';

type Entry = QuickPickItem & { act?: (target: Target) => Promise<unknown> };

const heading = (label: string): Entry => ({ label, kind: QuickPickItemKind.Separator });

function pushing(isOn: boolean): Entry {
  const outcome = isOn ? 'Approved checkpoints now stay here.' : 'Approved checkpoints are now sent to Google.';
  return {
    label: isOn ? '$(sync-ignored) Stop Pushing on Approval' : '$(sync) Push on Approval',
    description: isOn ? 'What was sent stays there' : 'Sends Google every approved checkpoint, past and future',
    act: (target) => changeLink(target, { push: !isOn }, outcome),
  };
}

function agents(mayChange: boolean): Entry {
  const outcome = mayChange
    ? 'Agents may only read and ask the notebook.'
    : 'Agents may add URLs, research and generate.';
  return {
    label: mayChange ? '$(lock) Let Agents Only Read' : '$(unlock) Let Agents Change the Notebook',
    description: mayChange ? undefined : 'They may add URLs, research and generate',
    act: (target) => changeLink(target, { agentsMayChange: !mayChange }, outcome),
  };
}

export function menuFor(link: NotebookLink): Entry[] {
  return [
    { label: '$(comment) Ask', act: ask },
    { label: '$(search) Research', description: 'On the web or in Drive', act: research },
    { label: '$(sparkle) Generate', description: 'Audio, video, slides and more', act: generate },
    { label: '$(desktop-download) Download an Artifact', act: download },
    heading('Sources'),
    { label: '$(list-unordered) List Sources', act: listSources },
    { label: '$(globe) Add a URL', act: addUrl },
    { label: '$(file-add) Add Files', act: addFiles },
    { label: '$(cloud-download) Pull Sources into Memory', act: pull },
    { label: '$(cloud-upload) Push Checkpoints Now', description: 'Sends Google the approved ones', act: push },
    heading('Link'),
    pushing(link.push),
    agents(link.agentsMayChange),
    { label: '$(link) Change Notebook or Account', act: chooseNotebook },
    {
      label: '$(debug-disconnect) Unlink',
      description: 'Deletes nothing',
      act: (target) => changeLink(target, { notebookId: null }, 'The project is no longer linked to NotebookLM.'),
    },
  ];
}
