import {
  type Disposable,
  type Event,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  FilePermission,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  type Uri,
  workspace,
} from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { Owner } from '../disposable';
import { inert, oneLine } from '../labels';
import { type DocumentKind, documentFolder, idOf, schemes } from './addresses';

export interface StoredText {
  text: string;
  readonly?: boolean;
}

/** Something in memory that can be shown in an editor tab and saved from it. */
export interface DocumentSource {
  /** `forEditing` is true when this text is what the user will be changing. */
  read(id: string, forEditing: boolean): Promise<StoredText>;
  write(id: string, text: string): Promise<StoredText>;
}

interface Version {
  stored: string;
  shown: string;
  mtime: number;
}

function asFileError(cause: unknown): never {
  const error = HoldoverError.from(cause);
  const explanation = inert(error.explanation);
  throw error.code === 'not_found' ? FileSystemError.FileNotFound(explanation) : new Error(explanation);
}

const refuse = (): never => {
  throw FileSystemError.NoPermissions('Use the Holdover views for this.');
};

/** Makes notes and checkpoints files to the editor, which then brings dirty marks, saving and restoring of its own. */
export class MemoryFileSystem extends Owner implements FileSystemProvider {
  private readonly changes = this.own(new EventEmitter<FileChangeEvent[]>());
  private readonly versions = new Map<string, Version>();

  readonly onDidChangeFile: Event<FileChangeEvent[]> = this.changes.event;
  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  constructor(
    private readonly kind: DocumentKind,
    private readonly source: DocumentSource,
  ) {
    super();
    this.own(workspace.registerFileSystemProvider(schemes[kind], this, { isCaseSensitive: true }));
    this.own(workspace.onDidCloseTextDocument(({ uri }) => this.versions.delete(idOf(kind, uri) ?? '')));
  }

  /** Has the editor read this document again, or all that are open. */
  reload(id?: string): void {
    const open = workspace.textDocuments.filter(
      ({ uri }) => uri.scheme === schemes[this.kind] && (!id || uri.query === id),
    );
    if (open.length) this.changes.fire(open.map(({ uri }) => ({ type: FileChangeType.Changed, uri })));
  }

  async stat(uri: Uri): Promise<FileStat> {
    if (!uri.path.startsWith(`${documentFolder}/`)) return { type: FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const stored = await this.source.read(uri.query, false).catch(asFileError);
    const { shown, mtime } = this.versionOf(uri.query, stored.text);
    const permissions = stored.readonly ? FilePermission.Readonly : undefined;
    return { type: FileType.File, ctime: 0, mtime, size: Buffer.byteLength(shown), permissions };
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    const { text } = await this.source.read(uri.query, true).catch(asFileError);
    return Buffer.from(this.versionOf(uri.query, text).shown);
  }

  async writeFile(uri: Uri, content: Uint8Array): Promise<void> {
    const written = new TextDecoder().decode(content);
    const { text: stored } = await this.source.write(uri.query, written).catch(asFileError);
    // Storing may tidy the white space. Showing that would move the cursor of someone who types with auto save on.
    const shown = oneLine(stored) === oneLine(written) ? written : stored;
    this.versions.set(uri.query, { stored, shown, mtime: Date.now() });
  }

  readDirectory(): [] {
    return [];
  }

  watch(): Disposable {
    return { dispose: () => undefined };
  }

  private versionOf(id: string, stored: string): Version {
    const known = this.versions.get(id);
    if (known?.stored === stored) return known;
    const version = { stored, shown: stored, mtime: Math.max(Date.now(), (known?.mtime ?? 0) + 1) };
    this.versions.set(id, version);
    return version;
  }
}
