import { type LogOutputChannel, type QuickPickItem, window } from 'vscode';
import type { Client } from '../../../client/client';
import type { CallOptions } from '../../../client/route-caller';
import { inert } from '../../../extension/labels';
import { withLongWork } from '../../../extension/long-work';
import type { NotebookLink } from '../protocol/notebooklm';

/** The project that the menu was opened for. */
export interface Target {
  client: Client;
  link: NotebookLink;
  projectTitle: string;
  log: LogOutputChannel;
  /** Opens a text in a read-only tab. */
  show(title: string, text: string): Promise<void>;
}

/** Every call to Google takes seconds, so each shows a notification that can cancel it. */
export async function withProgress<T>(title: string, work: (options: CallOptions) => Promise<T>): Promise<T> {
  return withLongWork(title, ({ signal }) => work({ signal }));
}

export async function pick<Item extends QuickPickItem>(placeHolder: string, items: Item[]): Promise<Item | undefined> {
  return window.showQuickPick(items, {
    placeHolder: inert(placeHolder),
    ignoreFocusOut: true,
    matchOnDescription: true,
  });
}

export async function enter(placeHolder: string, prompt: string): Promise<string | undefined> {
  return (await window.showInputBox({ placeHolder, prompt, ignoreFocusOut: true }))?.trim();
}

export function showMessage(message: string): void {
  void window.showInformationMessage(inert(message));
}
