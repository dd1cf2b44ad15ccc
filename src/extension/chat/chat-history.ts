import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { Turn } from '../../protocol/editor/chat';
import { withoutQuotesOf } from './quoted-notes';

const keptTurns = 50;
const keptCharacters = 1_000_000;

/** The latest turns that fit the limits. The very last is always kept. */
export function bounded(turns: Turn[]): Turn[] {
  let characters = 0;
  const latest = turns.slice(-keptTurns);
  const tooOld = latest.findLastIndex((turn) => {
    characters += JSON.stringify(turn).length;
    return characters > keptCharacters;
  });
  return latest.slice(Math.min(tooOld + 1, latest.length - 1));
}

/** Each project's chat, in a file. The editor's own state is written late, and in a browser may miss a reload. */
export class ChatHistory {
  constructor(private readonly folder: string) {}

  read(projectId: string): Turn[] {
    return this.readFile(this.fileOf(projectId));
  }

  write(projectId: string, turns: Turn[]): void {
    this.writeFile(this.fileOf(projectId), turns);
  }

  /** Looks through every project's chat, since a briefing can quote another project's note. */
  forget(noteId: string): void {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    for (const file of names.filter((name) => name.endsWith('.json')).map((name) => join(this.folder, name))) {
      const turns = this.readFile(file);
      const kept = withoutQuotesOf(noteId, turns);
      if (kept.length < turns.length) this.writeFile(file, kept);
    }
  }

  private readFile(file: string): Turn[] {
    try {
      const turns: Turn[] = JSON.parse(readFileSync(file, 'utf8'));
      return turns.map((turn) => (turn.status === 'streaming' ? { ...turn, status: 'stopped' } : turn));
    } catch {
      return [];
    }
  }

  private writeFile(file: string, turns: Turn[]): void {
    if (!turns.length) {
      rmSync(file, { force: true });
      return;
    }
    mkdirSync(this.folder, { recursive: true });
    writeFileAtomic.sync(file, JSON.stringify(turns), { mode: 0o600, fsync: false });
  }

  private fileOf(projectId: string): string {
    return join(this.folder, `${createHash('sha256').update(projectId).digest('hex').slice(0, 32)}.json`);
  }
}
