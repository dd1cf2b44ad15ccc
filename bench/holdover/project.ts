import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../../src/client/client';
import { collectDocuments } from '../../src/client/documents';
import { importDocuments } from '../../src/client/import';
import type { Status } from '../../src/protocol/backend/status';
import type { Answer, Hit } from '../../src/protocol/recall/answer';
import type { Searcher } from '../peers/peer';
import type { Collection } from '../readers/collection';
import type { DocumentCorpus } from '../readers/documents';

export type SearchMode = Status['search'];

/** The two ways to put a question. */
export const methods = ['ask', 'research'] as const;
export type Method = (typeof methods)[number];

const stalledAfterMs = 120_000;
let projectsCreated = 0;

/** Keeps figures from a backend without its embedder from passing as those of hybrid search. */
export function holdoverLabel(search: SearchMode): string {
  return search === 'hybrid' ? 'Holdover' : 'Holdover (no embedder, so by keyword)';
}

/** One project in a running backend. */
export class Project {
  private readonly names = new Map<string, string>();

  constructor(
    readonly client: Client,
    readonly id: string,
  ) {}

  /** Titles must differ, and two corpora may be in folders of one name. */
  static async create(client: Client, name: string): Promise<Project> {
    const title = `${name} ${++projectsCreated}`;
    return new Project(client, (await client.call('createProject', { title })).id);
  }

  /** Imports the files as `holdover import docs` does. */
  static async ofDocuments(
    client: Client,
    { name, folder }: Pick<DocumentCorpus, 'name' | 'folder'>,
  ): Promise<Project> {
    const project = await Project.create(client, name);
    const root = realpathSync.native(folder);
    await importDocuments(client, project.id, await collectDocuments(root, [join(root, 'docs')]));
    return project;
  }

  static async ofNotes(client: Client, collection: Collection): Promise<Project> {
    const project = await Project.create(client, collection.name);
    for (const { name, ...note } of collection.notes) {
      project.names.set((await client.call('writeNote', { project_id: project.id, ...note })).id, name);
    }
    return project;
  }

  /** The name that the corpus gives to this hit's note. */
  nameOf({ note_id, origin }: Hit): string {
    return this.names.get(note_id) ?? origin?.replace(/^docs\//, '') ?? note_id;
  }

  /** Waits until every note has its vectors, and returns how the backend then searches. */
  async indexed(): Promise<SearchMode> {
    let last = { unindexed: Number.POSITIVE_INFINITY, at: 0 };
    for (;;) {
      const { search, unindexed } = await this.client.call('status', { project_id: this.id });
      if (unindexed === 0) return search;
      if (unindexed < last.unindexed) last = { unindexed, at: Date.now() };
      if (Date.now() - last.at > stalledAfterMs) throw new Error(`Indexing stalled with ${unindexed} notes to go.`);
      await sleep(unindexed > 1_000 ? 1_000 : 50);
    }
  }

  /** A backend that fell back to keywords would be faster, and its times would be taken for those of hybrid search. */
  async assertHybrid(): Promise<void> {
    const status = await this.client.call('status', { project_id: this.id });
    if (status.search === 'hybrid' && status.unindexed === 0) return;
    throw new Error(`The backend is not searching every note by meaning: ${JSON.stringify(status)}`);
  }

  async search(q: string, limit: number, mode: SearchMode = 'hybrid'): Promise<Hit[]> {
    return (await this.client.call('search', { project_id: this.id, q, limit, mode })).items;
  }

  searcher(mode: SearchMode): Searcher {
    return { search: async (q, limit) => (await this.search(q, limit, mode)).map((hit) => this.nameOf(hit)) };
  }

  ask(question: string): Promise<Answer> {
    return this.client.call('ask', { project_id: this.id, question });
  }

  research(question: string): Promise<Answer> {
    return this.client.call('research', { project_id: this.id, question });
  }
}
