import { window } from 'vscode';
import type { StaleNote } from '../../protocol/notes/anchor';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import type { WindowProjects } from '../projects/window-projects';
import { type CheckpointDecisions, type Several, sayDecided } from './checkpoint-decisions';
import { plainTerms } from './proposed-standing';
import type { ReviewCursor } from './review-cursor';
import { isPending, isStale, projectIdOf, type ReviewItem } from './review-item';
import type { ReviewTabs } from './review-tabs';
import type { ReviewKind, ReviewTarget, ReviewTargets } from './review-targets';
import type { StaleDecisions } from './stale-decisions';

export interface ReviewerParts {
  projects: WindowProjects;
  targets: ReviewTargets;
  cursor: ReviewCursor;
  tabs: ReviewTabs;
  checkpoints: CheckpointDecisions;
  notes: StaleDecisions;
}

/** What one key means for each thing that can be selected. */
interface Action {
  pending(checkpoint: Checkpoint): Promise<void>;
  stale?(stale: StaleNote): Promise<void>;
  several?(checkpoints: Several): Promise<void>;
}

/** The review commands. They run in turn, so each key of a quick series meets the next row. */
export class Reviewer {
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly parts: ReviewerParts) {}

  start(projectId?: string): Promise<void> {
    const { projects, cursor } = this.parts;
    return this.inTurn(async () => {
      await projects.ready();
      if (projectId && !projects.find(projectId)) await projects.choose(projectId);
      await cursor.seek((item) => !projectId || projectIdOf(item) === projectId);
    });
  }

  startAtNote(noteId: string): Promise<void> {
    return this.inTurn(() => this.parts.cursor.seek((item) => isStale(item) && item.note.id === noteId));
  }

  show(item: ReviewItem): Promise<void> {
    return this.inTurn(() => this.parts.cursor.follow(item));
  }

  accept(target: ReviewTarget, kind: ReviewKind): Promise<void> {
    const { checkpoints, notes } = this.parts;
    return this.act(target, kind, {
      pending: (checkpoint) => checkpoints.approve(checkpoint),
      stale: (stale) => notes.confirm(stale),
      several: (several) => checkpoints.approveAll(several),
    });
  }

  refuse(target: ReviewTarget, kind: ReviewKind): Promise<void> {
    const { checkpoints, notes } = this.parts;
    return this.act(target, kind, {
      pending: (checkpoint) => checkpoints.reject(checkpoint),
      stale: (stale) => notes.retire(stale),
      several: (several) => checkpoints.rejectAll(several),
    });
  }

  edit(target: ReviewTarget, kind: ReviewKind): Promise<void> {
    const edit = (item: ReviewItem): Promise<void> => this.parts.tabs.edit(item);
    return this.act(target, kind, { pending: edit, stale: edit });
  }

  supersede(target: ReviewTarget, kind: ReviewKind): Promise<void> {
    const { checkpoints, notes, tabs } = this.parts;
    return this.act(target, kind, {
      pending: (checkpoint) => checkpoints.supersede(checkpoint),
      stale: (stale) => tabs.preview(stale).then(() => notes.supersede(stale)),
    });
  }

  merge(target: ReviewTarget): Promise<void> {
    return this.act(target, 'checkpoint', { pending: (checkpoint) => this.parts.checkpoints.merge(checkpoint) });
  }

  share(target: ReviewTarget): Promise<void> {
    const pending = (checkpoint: Checkpoint): Promise<void> =>
      this.parts.checkpoints.approve(checkpoint, { cross_project: true });
    return this.act(target, 'checkpoint', { pending });
  }

  approveWithStanding(target: ReviewTarget): Promise<void> {
    const pending = (checkpoint: Checkpoint): Promise<void> => this.parts.checkpoints.approveWithStanding(checkpoint);
    return this.act(target, 'checkpoint', { pending });
  }

  approvePlain(target: ReviewTarget): Promise<void> {
    const pending = (checkpoint: Checkpoint): Promise<void> => this.parts.checkpoints.approve(checkpoint, plainTerms);
    return this.act(target, 'checkpoint', { pending });
  }

  changeCategory(target: ReviewTarget): Promise<void> {
    const pending = (checkpoint: Checkpoint): Promise<void> => this.parts.checkpoints.changeCategory(checkpoint);
    return this.act(target, 'checkpoint', { pending });
  }

  undo(target: ReviewTarget): Promise<void> {
    return this.inTurn(async () => {
      const [item] = await this.parts.targets.pointedAt(target);
      await this.parts.checkpoints.undo(item && !isStale(item) && item.status !== 'pending' ? item : undefined);
    });
  }

  private act(target: ReviewTarget, kind: ReviewKind, action: Action): Promise<void> {
    return this.inTurn(async () => {
      const items = await this.parts.targets.resolve(target, kind);
      const [item] = items;
      if (items.length > 1) {
        const [first, ...others] = items.filter(isPending);
        if (first && action.several) return action.several([first, ...others]);
        void window.showInformationMessage('Select one row. Only approving and rejecting checkpoints work on several.');
      } else if (item && isStale(item)) await action.stale?.(item);
      else if (item?.status === 'pending') await action.pending(item);
      else if (item) sayDecided(item);
    });
  }

  private inTurn(action: () => Promise<void>): Promise<void> {
    const turn = this.last.then(action);
    this.last = turn.catch(() => undefined);
    return turn;
  }
}
