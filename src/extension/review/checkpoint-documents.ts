import type { Client } from '../../client/client';
import type { Checkpoint } from '../../protocol/review/checkpoint';
import { Owner } from '../disposable';
import { Lenses } from '../documents/lenses';
import { type DocumentSource, MemoryFileSystem, type StoredText } from '../documents/memory-file-system';
import { formatTitledText, parseTitledText } from '../documents/titled-text';
import { oneLine } from '../labels';
import type { LiveFeed } from '../live-feed';
import type { WindowProjects } from '../projects/window-projects';
import { checkpointLenses } from './checkpoint-lenses';
import type { EditorJudge } from './editor-judge';

/** A new note is found by its meaning a moment after it is written, and no event tells of that. */
const embeddingMs = 2_000;

function textOf({ payload, status }: Checkpoint): StoredText {
  return { text: formatTitledText(payload), readonly: status !== 'pending' };
}

/** Checkpoints in editor tabs: the whole text, with its actions, warnings and files above it. */
export class CheckpointDocuments extends Owner implements DocumentSource {
  constructor(
    private readonly client: Client,
    private readonly projects: WindowProjects,
    feed: LiveFeed,
    judge: EditorJudge,
  ) {
    super();
    const files = this.own(new MemoryFileSystem('checkpoint', this));
    const lenses = this.own(
      new Lenses('checkpoint', async (id) => {
        const checkpoint = await client.call('readCheckpoint', { id });
        judge.lookingAt(checkpoint);
        return checkpointLenses(client, checkpoint);
      }),
    );
    const reload = (id?: string): void => {
      files.reload(id);
      lenses.reload();
    };
    this.own(feed.onDidConnect(() => reload()));
    let later: NodeJS.Timeout | undefined;
    this.own({ dispose: () => clearTimeout(later) });
    this.own(
      feed.onEvent(({ type, checkpoint_id }) => {
        if (checkpoint_id) reload(checkpoint_id);
        if (!/^(checkpoint\.approved|import\.|note\.)/.test(type)) return;
        lenses.reload();
        clearTimeout(later);
        later = setTimeout(() => lenses.reload(), embeddingMs);
      }),
    );
  }

  async read(id: string): Promise<StoredText> {
    return textOf(await this.client.call('readCheckpoint', { id }));
  }

  async write(id: string, text: string): Promise<StoredText> {
    const { payload, project_id } = await this.client.call('readCheckpoint', { id });
    const { title, content } = parseTitledText(text);
    const retitled = title && title !== oneLine(payload.title) ? title : undefined;
    return textOf(await this.projects.clientFor(project_id).call('editCheckpoint', { id, title: retitled, content }));
  }
}
