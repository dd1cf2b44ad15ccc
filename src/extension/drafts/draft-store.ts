import type { Memento } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { StandingChange } from '../../protocol/notes/standing';
import type { DocumentSource, StoredText } from '../documents/memory-file-system';

/** A checkpoint that a person is still writing. */
export interface Draft {
  id: string;
  project_id: string;
  /** The worktree that it was begun in. It finds the project if a team's server was away and `project_id` is empty. */
  root?: string;
  text: string;
  category: string;
  files: string[];
  standing?: StandingChange;
  /** The note that it replaces. */
  supersedes?: { id: string; title: string };
}

const key = 'drafts';
/** Drafts outlive their tabs, so that Reopen Closed Editor brings one back. */
const keptDrafts = 20;

export class DraftStore implements DocumentSource {
  constructor(private readonly state: Memento) {}

  get(id: string): Draft {
    const draft = this.all().find((other) => other.id === id);
    if (!draft) throw new HoldoverError('not_found', 'This draft is gone.', 'Run Holdover: Save Checkpoint again.');
    return draft;
  }

  async put(draft: Draft): Promise<void> {
    await this.state.update(key, [...this.without(draft.id), draft].slice(-keptDrafts));
  }

  async remove(id: string): Promise<void> {
    await this.state.update(key, this.without(id));
  }

  async read(id: string): Promise<StoredText> {
    return { text: this.get(id).text };
  }

  async write(id: string, text: string): Promise<StoredText> {
    await this.put({ ...this.get(id), text });
    return { text };
  }

  private all(): Draft[] {
    return this.state.get<Draft[]>(key, []);
  }

  private without(id: string): Draft[] {
    return this.all().filter((draft) => draft.id !== id);
  }
}
