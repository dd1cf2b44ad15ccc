import type { Memory } from '../memory/memory';
import type { ProjectRecord } from '../memory/ports/store';
import type { VaultStatus } from '../protocol/storage/vault';
import type { Folder, ReadPage, Stamp } from './folder';
import type { Ledger, Tracked } from './ledger';
import { Names, wikilink } from './names';
import { type Fields, renderPage } from './page';

/** One round of bringing a vault and memory in step. */
export class Pass {
  readonly status: VaultStatus;
  readonly names: Names;
  readonly projects = new Map<string, ProjectRecord>();
  /** Of the notes, by id. */
  readonly titles = new Map<string, string>();

  constructor(
    readonly memory: Memory,
    readonly folder: Folder,
    readonly ledger: Ledger,
    /** The files that are there. */
    readonly files: Map<string, Stamp>,
    /** Whether a file that is not there has been away long enough to be written again. */
    readonly isGone: (path: string) => boolean,
  ) {
    this.status = { folder: folder.root, written: 0, revised: 0, proposed: 0, conflicts: [], problems: [] };
    const tracked = [...ledger.notes.values(), ...ledger.pages.values()].map(({ path }) => path);
    this.names = new Names([...files.keys(), ...tracked]);
  }

  /** One file's failure is listed, and the rest go on. */
  async onFile(path: string, work: () => unknown): Promise<void> {
    await this.folder.yieldToRequests();
    try {
      await work();
    } catch (cause) {
      this.status.problems.push({ path, reason: `${(cause as Error).message.replace(/\.$/, '')}.` });
    }
  }

  /** Writes a page unless its file says just that already, and gives the file's stamp. */
  write(path: string, fields: Fields, body: string, earlier?: ReadPage): Stamp | undefined {
    const text = renderPage(fields, body.replace(/\r\n/g, '\n'), earlier);
    if (text === earlier?.text) return this.files.get(path);
    const stamp = this.folder.write(
      path,
      earlier?.hasCrlf ? text.replaceAll('\n', '\r\n') : text,
      this.files.get(path),
    );
    this.files.set(path, stamp);
    this.status.written++;
    return stamp;
  }

  remove(path: string | undefined): void {
    if (!path || !this.files.has(path)) return;
    this.folder.remove(path, this.files.get(path));
    this.files.delete(path);
    this.status.written++;
  }

  /** A page keeps the place that it was first given, so that links to it and its history in git hold. */
  place(among: Map<string, Tracked>, id: string, folder: string, title: string): Tracked {
    const tracked = among.get(id) ?? { path: this.names.claim(folder, title) };
    among.set(id, tracked);
    return tracked;
  }

  /** The name of a project's folder in each section. */
  folderOf(projectId: string): string {
    return this.ledger.pages.get(projectId)?.path.split('/').at(-1)?.replace(/\.md$/i, '') ?? projectId;
  }

  /** A wikilink to a project, note, session or other page, if it has one. */
  link(id: string | null | undefined, label?: string): string | undefined {
    const tracked = id ? (this.ledger.notes.get(id) ?? this.ledger.pages.get(id)) : undefined;
    return id && tracked
      ? wikilink(tracked.path, label ?? this.titles.get(id) ?? this.projects.get(id)?.title ?? '')
      : undefined;
  }
}

/** Reads every page of one of the store's lists. */
export async function* everyItem<Item>(
  read: (paging: { limit: number; cursor?: string }) => Promise<{ items: Item[]; next_cursor: string | null }>,
): AsyncGenerator<Item> {
  let cursor: string | undefined;
  do {
    const page = await read({ limit: 200, cursor });
    yield* page.items;
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
}
