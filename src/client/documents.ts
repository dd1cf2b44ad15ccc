import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { HoldoverError } from '../protocol/api/errors';
import type { Remark } from '../protocol/notes/import';
import { isInside } from '../protocol/notes/paths';
import { formatByName, isGraphFile } from '../protocol/notes/source-formats';
import { IgnoreRules } from './gitignore';
import { originOf } from './worktree';

export interface DocumentFile {
  path: string;
  origin: string;
}

export interface Documents {
  files: DocumentFile[];
  skipped: Remark[];
}

const plainName = /^(readme|changelog|contributing|notes|todo)$/i;
const rulesFile = /^\.(cursor|windsurf|cline)rules$/i;
/** What `holdover setup` generates. */
const ownFile = /(^|\/)(skills\/holdover(-[\w-]+)?\/|\.cursor\/rules\/holdover[\w-]*\.mdc$)/;
const toolFolders = new Set(['.git', '.hg', '.svn', 'node_modules', '.venv', '__pycache__']);

function isDocument(name: string): boolean {
  const format = formatByName(name);
  // Any other `.jsonl` is a data set.
  return format === 'graph' ? isGraphFile(name) : !!format || plainName.test(name) || rulesFile.test(name);
}

/** Dot files, and the lock file that Word keeps beside an open document. */
const isHidden = (name: string): boolean => /^(\.|~\$)/.test(name) && !rulesFile.test(name) && !isGraphFile(name);

class Collector {
  readonly files = new Map<string, DocumentFile>();
  readonly skipped: Remark[] = [];

  constructor(private readonly root: string | undefined) {}

  add(path: string): void {
    this.files.set(path, { path, origin: originOf(this.root, path) });
  }

  skip(path: string, reason: string): void {
    this.skipped.push({ origin: originOf(this.root, path), reason });
  }

  async walk(folder: string, inherited: IgnoreRules, top = folder): Promise<void> {
    const rules = inherited.entering(folder);
    const entries = await readdir(folder, { withFileTypes: true }).catch((cause: Error): Dirent[] => {
      this.skip(folder, `Cannot be read: ${cause.message}`);
      return [];
    });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (toolFolders.has(entry.name) || rules.ignores(path, entry.isDirectory())) continue;
      if (entry.isDirectory()) await this.walk(path, rules, top);
      else if (isHidden(entry.name) || ownFile.test(originOf(this.root, path))) continue;
      else if (entry.isSymbolicLink()) await this.follow(path, top);
      else if (isDocument(entry.name)) this.add(path);
      else this.skip(path, 'Not a kind of document that is read.');
    }
  }

  /** A cloned repository can hold a link to any file of the user's, so only links to documents nearby are read. */
  private async follow(link: string, top: string): Promise<void> {
    const target = await realpath(link).catch(() => undefined);
    const isNearby = target && (isInside(top, target) || (this.root && isInside(this.root, target)));
    if (isNearby && isDocument(basename(target))) this.add(target);
    else this.skip(link, 'A link that does not lead to a document in this folder. Import its target by name.');
  }
}

/**
 * The documents in these files and folders. Within a folder, `.gitignore` and the file's type decide;
 * a file that is named outright is always taken.
 */
export async function collectDocuments(root: string | undefined, paths: string[]): Promise<Documents> {
  const collector = new Collector(root);
  for (const given of paths) {
    const path = await realpath(given).catch((cause: NodeJS.ErrnoException) => {
      const reason = cause.code === 'ENOENT' ? 'there is no such file or folder' : cause.message;
      throw new HoldoverError('not_found', `Cannot import ${given}: ${reason}.`);
    });
    if ((await stat(path)).isDirectory()) await collector.walk(path, IgnoreRules.above(root, path));
    else collector.add(path);
  }
  return { files: [...collector.files.values()], skipped: collector.skipped };
}

const knowledgeFolder = /(^|\/)(docs?|documentation|wiki|adrs?|decisions|decision-records|rfcs|runbooks)(\/|$)/i;
const foreignFolder = /(^|\/)(vendor|third[_-]party|fixtures|testdata)(\/|$)/i;
const notKnowledge = /^(licen[cs]e|copying|notice|code_of_conduct|requirements|constraints|cmakelists|robots)\b/i;
const agentMemory =
  /(^|\/)((claude(\.local)?|agents|gemini|copilot-instructions|.+\.instructions)\.md$|\.(cursor|claude|windsurf)\/rules\/|\.\w+rules(\/|$))/i;

/** What is worth offering on first use: READMEs, documents at the top, docs folders, decision records and agents' memory. */
export async function suggestDocuments(root: string): Promise<DocumentFile[]> {
  const { files } = await collectDocuments(root, [root]);
  return files.filter(({ origin }) => {
    const name = basename(origin);
    const folder = dirname(origin);
    if (notKnowledge.test(name) || foreignFolder.test(folder)) return false;
    if (agentMemory.test(origin) || isGraphFile(name)) return true;
    // In a repository these are mostly generated, or part of the product.
    if (['html', 'subtitles'].includes(formatByName(name) ?? '')) return false;
    const isNamedRecord = /^(readme\b|adr[-_]?\d|\d{4}-.*\.md$)/i.test(name);
    return isNamedRecord || knowledgeFolder.test(folder) || (folder === '.' && !/\.te?xt$/i.test(name));
  });
}
