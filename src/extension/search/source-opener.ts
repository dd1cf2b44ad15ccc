import { existsSync } from 'node:fs';
import {
  commands,
  Location as EditorLocation,
  env,
  OverviewRulerLane,
  Range,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { Client } from '../../client/client';
import { fileOf } from '../../client/worktree';
import { HoldoverError } from '../../protocol/api/errors';
import { parseFileReference } from '../../protocol/notes/file-reference';
import type { Note } from '../../protocol/notes/note';
import { hasViewer } from '../../protocol/notes/originals';
import { isWebAddress, keepsLines } from '../../protocol/notes/source-formats';
import type { Hit } from '../../protocol/recall/answer';
import { Owner } from '../disposable';
import { documentUri } from '../documents/addresses';
import { tabUri } from '../documents/tabs';
import { hasCode } from '../failures';
import { inert } from '../labels';
import type { WindowProjects } from '../projects/window-projects';
import { type Location, locateExcerpt } from './excerpt-location';

export type Original = Pick<Hit, 'project_id' | 'origin' | 'url'>;

/** Opens what memory points at: the file where there is one, else the stored note. */
export class SourceOpener extends Owner {
  private readonly highlight = this.own(
    window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: new ThemeColor('editor.hoverHighlightBackground'),
      outline: '1px dotted',
      outlineColor: new ThemeColor('contrastActiveBorder'),
      overviewRulerColor: new ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
      overviewRulerLane: OverviewRulerLane.Center,
    }),
  );
  private highlighted?: TextEditor;

  constructor(
    private readonly client: Client,
    private readonly projects: WindowProjects,
  ) {
    super();
    this.own(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length && document === this.highlighted?.document) this.clearHighlight();
      }),
    );
  }

  async openHit(hit: Hit): Promise<void> {
    const file = await this.fileOfHit(hit);
    const inFile = file && locateExcerpt(file.getText(), hit);
    if (file && inFile) return this.show(file, inFile);

    const note = await this.client.call('readNote', { id: hit.note_id }).catch((cause: unknown) => {
      throw hasCode(cause, 'not_found') ? new HoldoverError('not_found', 'That note is no longer in memory.') : cause;
    });
    const stored = await workspace.openTextDocument(documentUri('note', note));
    const inNote = locateExcerpt(stored.getText(), hit);
    await this.show(inNote ? stored : (file ?? stored), inNote);
    if (!inNote) void window.showInformationMessage('The quoted text has changed since this answer. Ask again.');
    else if (file) {
      void window.showInformationMessage(
        `${inert(hit.origin ?? '')} no longer has the quoted text, so this is the copy in memory. Import the file again to update it.`,
      );
    }
  }

  /** Where a link to this hit leads: its address on the web, else its lines in the file or in the stored note. */
  async targetOf(hit: Hit): Promise<Uri | EditorLocation> {
    if (hit.url && isWebAddress(hit.url)) return Uri.parse(hit.url);
    const file = await this.fileOfHit(hit);
    const inFile = file && locateExcerpt(file.getText(), hit);
    const { from, to } = inFile ?? { from: hit.lines[0] - 1, to: hit.lines[1] - 1 };
    const uri = file && inFile ? file.uri : tabUri('note', { id: hit.note_id, title: hit.title });
    return new EditorLocation(uri, new Range(from, 0, to, 0));
  }

  /** Opens the web page, or the PDF or Word file, that a note was made from. */
  async openOriginal({ project_id, origin, url }: Original): Promise<void> {
    const address = url ?? origin ?? '';
    // As text, because the editor's Uri would change the escapes in a query.
    if (isWebAddress(address)) return commands.executeCommand('vscode.open', address);
    const path = origin && hasViewer(origin) && fileOf(this.projects.find(project_id)?.root, origin);
    if (!path || !existsSync(path)) throw new HoldoverError('not_found', `${origin} is not in this workspace.`);
    // A program on the user's own machine cannot see a remote file.
    if (env.remoteName || !workspace.isTrusted) await commands.executeCommand('vscode.open', Uri.file(path));
    else await env.openExternal(Uri.file(path));
  }

  async openNote(note: Note): Promise<void> {
    const hasFile = note.kind === 'imported' && keepsLines(note.origin ?? '');
    const file = hasFile ? await this.fileAt(note.project_id, note.origin) : undefined;
    await window.showTextDocument(file?.uri ?? documentUri('note', note), { preview: true, preserveFocus: true });
  }

  /** Opens `path` or `path:from-to`, as checkpoints name code. */
  async openReference(projectId: string, reference: string): Promise<void> {
    const { path, lines } = parseFileReference(reference);
    const file = await this.fileAt(projectId, path);
    if (!file) throw new HoldoverError('not_found', `${path} is not in this workspace.`);
    const [from, to] = lines?.map((line) => Math.max(0, line - 1)) ?? [];
    await this.show(file, from === undefined ? undefined : { from, to: to ?? from, focus: from });
  }

  /** The cited file, unless the note's text was made from it, as from a PDF. */
  private async fileOfHit({ project_id, origin, page, seconds }: Hit): Promise<TextDocument | undefined> {
    const isVerbatim = origin && keepsLines(origin) && page === undefined && seconds === undefined;
    return isVerbatim ? this.fileAt(project_id, origin) : undefined;
  }

  private async fileAt(projectId: string, origin: string | null): Promise<TextDocument | undefined> {
    try {
      const path = origin && fileOf(this.projects.find(projectId)?.root, origin);
      if (!path) return undefined;
      // The editor keeps the text of a deleted file for a while.
      await workspace.fs.stat(Uri.file(path));
      return await workspace.openTextDocument(Uri.file(path));
    } catch {
      return undefined;
    }
  }

  private async show(document: TextDocument, location: Location | undefined): Promise<void> {
    this.clearHighlight();
    const selection = location && new Range(location.focus, 0, location.focus, 0);
    const editor = await window.showTextDocument(document, { preview: true, selection });
    if (!location || !selection) return;
    editor.revealRange(selection, TextEditorRevealType.InCenterIfOutsideViewport);
    editor.setDecorations(this.highlight, [new Range(location.from, 0, location.to, 0)]);
    this.highlighted = editor;
  }

  private clearHighlight(): void {
    this.highlighted?.setDecorations(this.highlight, []);
    this.highlighted = undefined;
  }
}
