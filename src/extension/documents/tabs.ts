import {
  TabInputText,
  TabInputTextDiff,
  type TextDocument,
  type Uri,
  type ViewColumn,
  window,
  workspace,
} from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { type DocumentKind, documentUri, idOf } from './addresses';

export function openDocument(kind: DocumentKind, id: string): TextDocument | undefined {
  return workspace.textDocuments.find(({ uri }) => idOf(kind, uri) === id);
}

/** Something that was retitled keeps the tab that it has. */
export function tabUri(kind: DocumentKind, named: { id: string; title: string }): Uri {
  return openDocument(kind, named.id)?.uri ?? documentUri(kind, named);
}

/** Saves what was typed into these documents, so that a decision applies to the text on screen. */
export async function saveEdits(kind: DocumentKind, ...ids: string[]): Promise<void> {
  for (const document of workspace.textDocuments) {
    if (document.isDirty && ids.includes(idOf(kind, document.uri) ?? '') && !(await document.save())) {
      throw new HoldoverError('invalid_input', 'Your edits could not be saved, so nothing was decided.');
    }
  }
}

function shownBy(input: unknown): Uri | undefined {
  if (input instanceof TabInputText) return input.uri;
  return input instanceof TabInputTextDiff ? input.modified : undefined;
}

export async function closeTabs(kind: DocumentKind, ...ids: string[]): Promise<void> {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => ids.includes(idOf(kind, shownBy(input)) ?? ''));
  // A tab may be closed or replaced while this is on its way, which the editor reports as a failure.
  if (tabs.length) await window.tabGroups.close(tabs, true).then(undefined, () => undefined);
}

export function uriInFrontOf(column: ViewColumn): Uri | undefined {
  return shownBy(window.tabGroups.all.find(({ viewColumn }) => viewColumn === column)?.activeTab?.input);
}

/** What each tab shows. Of a diff, that is its newer side. */
export function tabUris(): Uri[] {
  return window.tabGroups.all.flatMap(({ tabs }) => tabs).flatMap(({ input }) => shownBy(input) ?? []);
}
