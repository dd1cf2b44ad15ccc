import { randomUUID } from 'node:crypto';
import {
  commands,
  Range,
  TextDocumentSaveReason,
  type TextDocumentShowOptions,
  type Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { Note } from '../../protocol/notes/note';
import type { StandingChange } from '../../protocol/notes/standing';
import { Owner } from '../disposable';
import { documentUri, idOf } from '../documents/addresses';
import { pickCategory } from '../documents/category-picker';
import { type Lens, Lenses } from '../documents/lenses';
import { MemoryFileSystem } from '../documents/memory-file-system';
import { type Holder, standingLens } from '../documents/standing-picker';
import { closeTabs, openDocument } from '../documents/tabs';
import { formatTitledText, parseTitledText, type TitledText } from '../documents/titled-text';
import { hasCode } from '../failures';
import { inert, oneLine, quoted, shortened } from '../labels';
import { warnOfPinOverflow } from '../notes/pin-overflow';
import type { ProjectPicker } from '../projects/project-picker';
import type { WindowProjects } from '../projects/window-projects';
import { placeWhileOffline, proposeFromEditor } from '../team/offline-drafts';
import type { Draft, DraftStore } from './draft-store';
import { filesFromSelection, textFromSelection } from './selection';

/** A person's own checkpoints: written in a tab, then saved to memory or sent to review. */
export class Drafts extends Owner {
  private readonly lenses = this.own(new Lenses('draft', async (id) => [this.lensesOf(id)]));
  private readonly submitting = new Set<string>();

  constructor(
    private readonly projects: WindowProjects,
    private readonly picker: ProjectPicker,
    private readonly store: DraftStore,
  ) {
    super();
    this.own(new MemoryFileSystem('draft', store));
    this.own(
      workspace.onWillSaveTextDocument(({ document: { uri }, reason }) => {
        const id = idOf('draft', uri);
        if (id && reason === TextDocumentSaveReason.Manual && !this.submitting.has(id)) void this.offerToSubmit(uri);
      }),
    );
  }

  /** Starts from the given title or, without one, from the editor's selection. */
  async start(givenTitle?: string, projectId?: string): Promise<void> {
    const active = window.activeTextEditor;
    const editor = givenTitle === undefined && active && !active.selection.isEmpty ? active : undefined;
    const current = projectId
      ? { id: projectId, root: undefined }
      : ((await placeWhileOffline(this.projects)) ?? (await this.picker.currentOrChosen()));
    const project = (editor && this.projects.holding(editor.document.uri.fsPath)) ?? current;
    if (!project) return;

    const { title, content } = editor
      ? textFromSelection(editor)
      : { title: shortened(oneLine(givenTitle ?? ''), 200), content: '' };
    const files = editor ? filesFromSelection(editor, project.root) : [];
    const selection = givenTitle ? new Range(2, 0, 2, 0) : new Range(0, 2, 0, 2 + title.length);
    await this.startWith(
      { project_id: project.id, root: project.root, title, content, category: 'lesson', files },
      { selection },
    );
  }

  async startWith(
    { title, content, ...draft }: Omit<Draft, 'id' | 'text'> & TitledText,
    options: TextDocumentShowOptions = { selection: new Range(2, 0, 2, 0) },
  ): Promise<void> {
    const id = randomUUID();
    await this.store.put({ ...draft, id, text: formatTitledText({ title, content }) });
    await window.showTextDocument(documentUri('draft', { id, title: 'New Checkpoint' }), {
      preview: false,
      ...options,
    });
  }

  /** Starts from a note's text, in the group where Review shows that note. */
  async startSuccessor(note: Note, files: string[]): Promise<void> {
    const { id, project_id, category, title, content, pinned, personal } = note;
    const options = { viewColumn: ViewColumn.Two, selection: new Range(2, 0, 2, 0) };
    const draft = { project_id, title, content, category, files, standing: { pinned, personal } };
    await this.startWith({ ...draft, supersedes: { id, title } }, options);
  }

  async submit(uri: Uri | undefined, destination: 'memory' | 'review'): Promise<void> {
    const id = idOf('draft', uri ?? window.activeTextEditor?.document.uri);
    if (!id || this.submitting.has(id)) return;
    this.submitting.add(id);
    try {
      const document = openDocument('draft', id);
      if (document?.isDirty) await document.save();
      const {
        project_id,
        root = this.projects.find(project_id)?.root,
        text,
        category,
        files,
        supersedes,
        standing = {},
      } = this.store.get(id);
      const { title, content } = parseTitledText(document?.getText() ?? text);
      if (!title || !content) {
        throw new HoldoverError('invalid_input', 'A checkpoint needs a title on its first line, and text below it.');
      }
      const client = this.projects.clientFor(project_id);
      const payload = { title, content, category, files, supersedes: supersedes?.id, ...standing };
      const proposed = await proposeFromEditor(client, { project_id, root }, { payload });
      await closeTabs('draft', id);
      await this.store.remove(id);
      if (!proposed) return;
      // The project's policy may have approved it already.
      const mustApprove = destination === 'memory' && proposed.status === 'pending';
      // A team's key may be one that only proposes.
      const orAsProposed = (cause: unknown) => (hasCode(cause, 'forbidden') ? proposed : Promise.reject(cause));
      // Said again, since a checkpoint inherits these from the note that it replaces.
      const approval = { id: proposed.id, pinned: standing.pinned, personal: standing.personal };
      const { status } = mustApprove ? await client.call('approve', approval).catch(orAsProposed) : proposed;

      const outcome = `${quoted(title)} ${status === 'approved' ? 'is in memory' : 'waits for review'}.`;
      const warnings = proposed.warnings.map(({ message }) => inert(message));
      if (warnings.length) void window.showWarningMessage([outcome, ...warnings].join(' '));
      else window.setStatusBarMessage(outcome, 6_000);
      if (standing.pinned && status === 'approved') await warnOfPinOverflow(client, proposed.project_id);
    } finally {
      this.submitting.delete(id);
    }
  }

  async changeCategory(uri: Uri): Promise<void> {
    const category = await pickCategory(this.store.get(uri.query).category);
    if (category) await this.store.put({ ...this.store.get(uri.query), category });
    this.lenses.reload();
  }

  async changeStanding(
    id: string,
    decide: (holder: Holder) => StandingChange | Promise<StandingChange | undefined>,
  ): Promise<void> {
    const change = await decide(this.store.get(id).standing ?? {});
    const draft = this.store.get(id);
    if (change) await this.store.put({ ...draft, standing: { ...draft.standing, ...change } });
    this.lenses.reload();
  }

  private async offerToSubmit(uri: Uri): Promise<void> {
    const choice = await window.showInformationMessage(
      'This draft is not in memory yet.',
      { title: 'Save to Memory', command: 'holdover.saveToMemory' },
      { title: 'Send to Review', command: 'holdover.sendToReview' },
    );
    if (choice) await commands.executeCommand(choice.command, uri);
  }

  private lensesOf(id: string): Lens[] {
    const { project_id, category, files, supersedes, standing = {} } = this.store.get(id);
    const project = this.projects.all.length > 1 ? this.projects.find(project_id) : undefined;
    return [
      { title: '$(check) Save to Memory', command: 'holdover.saveToMemory' },
      { title: '$(inbox) Send to Review', command: 'holdover.sendToReview' },
      { title: `$(tag) ${inert(category)}`, command: 'holdover.changeDraftCategory', tooltip: 'Change Category' },
      standingLens(standing),
      ...(project ? [{ title: `$(repo) ${inert(project.title)}` }] : []),
      ...(supersedes ? [{ title: `$(history) Replaces ${quoted(supersedes.title)}` }] : []),
      ...files.map((file) => ({
        title: `$(file) ${inert(file)}`,
        command: 'holdover.openReference',
        arguments: [project_id, file],
      })),
    ];
  }
}
