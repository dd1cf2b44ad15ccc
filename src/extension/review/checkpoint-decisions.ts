import { window } from 'vscode';
import type { Client } from '../../client/client';
import { limits } from '../../protocol/api/limits';
import type { Approval, BulkDecision, BulkResult, Checkpoint } from '../../protocol/review/checkpoint';
import { lossIn } from '../../protocol/review/superseding';
import { pickCategory } from '../documents/category-picker';
import { closeTabs, saveEdits } from '../documents/tabs';
import { hasCode } from '../failures';
import { counted, inert, quoted } from '../labels';
import { warnOfPinOverflow } from '../notes/pin-overflow';
import type { WindowProjects } from '../projects/window-projects';
import { chooseNote } from './note-choice';
import { confirmProposals, pickTerms } from './proposed-standing';
import type { ReviewCursor } from './review-cursor';
import { isPending } from './review-item';

export type Several = [Checkpoint, ...Checkpoint[]];

export function sayDecided({ payload, status }: Checkpoint): void {
  void window.showInformationMessage(`${quoted(payload.title)} was already ${status}.`);
}

/** Undefined when the reviewer backs out, and null when they give no reason. */
async function askForReason(subject: string): Promise<string | null | undefined> {
  const reason = await window.showInputBox({
    title: `Reject ${subject}`,
    placeHolder: 'Reason (optional)',
    validateInput: (text) => (text.length > limits.reason ? `Use at most ${limits.reason} characters.` : undefined),
  });
  return reason === undefined ? undefined : reason.trim() || null;
}

/** What a person does with pending checkpoints. */
export class CheckpointDecisions {
  /** The ids of each decision made in this window. A bulk decision is undone as one. */
  private history: string[][] = [];

  constructor(
    private readonly client: Client,
    private readonly projects: WindowProjects,
    private readonly cursor: ReviewCursor,
  ) {}

  approve(checkpoint: Checkpoint, terms: Omit<Approval, 'id'> = {}): Promise<void> {
    return this.decide(checkpoint, (client) => client.call('approve', { id: checkpoint.id, ...terms }));
  }

  async approveWithStanding(checkpoint: Checkpoint): Promise<void> {
    const terms = await pickTerms(checkpoint);
    if (terms) await this.approve(checkpoint, terms);
  }

  async merge(checkpoint: Checkpoint): Promise<void> {
    const id = await chooseNote(this.client, checkpoint, 'Merge into which note?');
    if (!id) return;
    await saveEdits('note', id);
    await this.approve(checkpoint, { merge_into: id });
  }

  async supersede(checkpoint: Checkpoint): Promise<void> {
    const id = await chooseNote(this.client, checkpoint, 'Supersede which note?');
    if (!id) return;
    await saveEdits('checkpoint', checkpoint.id);
    const { payload } = await this.client.call('readCheckpoint', { id: checkpoint.id });
    const loss = lossIn(await this.client.call('readNote', { id }), payload.content);
    const detail = 'To correct a part of it, approve the checkpoint beside it, or edit the text itself.';
    if (loss && !(await window.showWarningMessage(inert(loss), { modal: true, detail }, 'Supersede'))) return;
    await this.approve(checkpoint, { supersedes: id });
  }

  async reject(checkpoint: Checkpoint): Promise<void> {
    const reason = await askForReason(quoted(checkpoint.payload.title));
    if (reason === undefined) return;
    await this.decide(checkpoint, (client) => client.call('reject', { id: checkpoint.id, reason }));
  }

  async approveAll(checkpoints: Several): Promise<void> {
    if (await confirmProposals(checkpoints)) await this.decideAll(checkpoints, { decision: 'approve' });
  }

  async rejectAll(checkpoints: Several): Promise<void> {
    const reason = await askForReason(counted(checkpoints.length, 'checkpoint'));
    if (reason !== undefined) await this.decideAll(checkpoints, { decision: 'reject', reason });
  }

  async changeCategory({ id, project_id, payload }: Checkpoint): Promise<void> {
    const category = await pickCategory(payload.category);
    if (category) await this.projects.clientFor(project_id).call('editCheckpoint', { id, category });
  }

  /** Undoes the decision on this checkpoint or, without one, the last decision made in this window. */
  async undo(checkpoint: Checkpoint | undefined): Promise<void> {
    const ids = new Set(checkpoint ? [checkpoint.id] : this.history.at(-1));
    if (!ids.size) {
      void window.showInformationMessage('Nothing to undo in this window. See Recently Decided in the Review view.');
      return;
    }
    this.history = this.history.map((batch) => batch.filter((id) => !ids.has(id))).filter(({ length }) => length);
    const failures: unknown[] = [];
    for (const id of [...ids].reverse()) await this.client.call('undo', { id }).catch((cause) => failures.push(cause));
    if (failures.length < ids.size) await this.cursor.seek((item) => isPending(item) && ids.has(item.id));
    if (failures.length) throw failures[0];
  }

  private decide(checkpoint: Checkpoint, send: (client: Client) => Promise<Checkpoint>): Promise<void> {
    const { id, project_id, payload } = checkpoint;
    return this.cursor.passing(checkpoint, async () => {
      await saveEdits('checkpoint', id);
      try {
        const decided = await send(this.projects.clientFor(project_id));
        const { status } = decided;
        this.history.push([id]);
        this.checkPins([decided]);
        window.setStatusBarMessage(
          `${status === 'approved' ? 'Approved' : 'Rejected'} ${quoted(payload.title)}`,
          4_000,
        );
      } catch (cause) {
        if (!hasCode(cause, 'conflict')) throw cause;
        const now = await this.client.call('readCheckpoint', { id });
        if (now.status === 'pending') throw cause;
        sayDecided(now);
      }
      await closeTabs('checkpoint', id);
    });
  }

  private decideAll(checkpoints: Several, verdict: Omit<BulkDecision, 'ids'>): Promise<void> {
    return this.cursor.passing(checkpoints[0], async () => {
      await saveEdits('checkpoint', ...checkpoints.map(({ id }) => id));
      const { items, failed } = await this.sendAll(checkpoints, verdict);
      const ids = items.map(({ id }) => id);
      if (ids.length) this.history.push(ids);
      this.checkPins(items);
      const outcome = `${verdict.decision === 'approve' ? 'Approved' : 'Rejected'} ${counted(ids.length, 'checkpoint')}`;
      if (failed[0]) void window.showWarningMessage(`${outcome}. ${failed.length} failed: ${inert(failed[0].message)}`);
      else window.setStatusBarMessage(outcome, 4_000);
      await closeTabs('checkpoint', ...ids);
    });
  }

  private checkPins(decided: Checkpoint[]): void {
    const pinned = decided.filter(({ status, payload }) => status === 'approved' && payload.pinned);
    for (const id of new Set(pinned.map(({ project_id }) => project_id)))
      void warnOfPinOverflow(this.projects.clientFor(id), id);
  }

  /** Each request speaks for one project's worktree. */
  private async sendAll(checkpoints: Checkpoint[], verdict: Omit<BulkDecision, 'ids'>): Promise<BulkResult> {
    const results: BulkResult[] = [];
    for (const projectId of new Set(checkpoints.map(({ project_id }) => project_id))) {
      const client = this.projects.clientFor(projectId);
      const ids = checkpoints.filter(({ project_id }) => project_id === projectId).map(({ id }) => id);
      while (ids.length) results.push(await client.call('decide', { ...verdict, ids: ids.splice(0, limits.page) }));
    }
    return { items: results.flatMap(({ items }) => items), failed: results.flatMap(({ failed }) => failed) };
  }
}
