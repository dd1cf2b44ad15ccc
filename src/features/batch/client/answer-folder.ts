import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { BatchAnswer, Sidecar } from '../protocol/batch';

/** At four bytes each, a name stays below the 255 bytes that file systems allow. */
const slugLength = 50;

/** The number in front keeps it from being a hidden file, an option or a device of Windows. */
function nameOf(number: number, question: string): string {
  const words = question
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['question'];
  const slug = [...words.join('-')].slice(0, slugLength).join('').replace(/-$/, '');
  return `${String(number).padStart(3, '0')}-${slug}`;
}

function readSidecar(path: string): Partial<Sidecar> | undefined {
  try {
    return Object(JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')));
  } catch {
    return undefined;
  }
}

/**
 * A folder of answers, which is also the record of how far a batch has come. An answer is known by the question in
 * its sidecar, so questions may be added and moved between runs.
 */
export class AnswerFolder {
  private readonly known = new Map<string, { name: string; found: boolean }>();

  constructor(
    readonly path: string,
    projectId: string,
  ) {
    mkdirSync(path, { recursive: true });
    for (const file of readdirSync(path).filter((name) => name.endsWith('.json'))) {
      const { type, question, notebook, metadata } = readSidecar(join(path, file)) ?? {};
      if (type === 'nblm-answer' && question && notebook?.id === projectId)
        this.known.set(question, { name: file.slice(0, -'.json'.length), found: !!metadata?.found });
    }
  }

  /** Undefined unless both files are there. */
  answerTo(question: string): { markdown: string; sidecar: string; found: boolean } | undefined {
    const answer = this.known.get(question);
    const stem = answer && join(this.path, answer.name);
    return stem && existsSync(`${stem}.md`)
      ? { markdown: `${stem}.md`, sidecar: `${stem}.json`, found: answer.found }
      : undefined;
  }

  /** The sidecar goes first: it claims the name, should the run end between the two. */
  write(number: number, { markdown, sidecar }: BatchAnswer): void {
    const { question, metadata } = sidecar;
    const name = this.known.get(question)?.name ?? this.freeName(nameOf(number, question), markdown);
    writeFileAtomic.sync(join(this.path, `${name}.json`), `${JSON.stringify(sidecar, null, 2)}\n`, { fsync: false });
    writeFileAtomic.sync(join(this.path, `${name}.md`), markdown, { fsync: false });
    this.known.set(question, { name, found: metadata.found });
  }

  /** No other file is overwritten. What is left of this same answer, whose sidecar is lost or cut off, is. */
  private freeName(wanted: string, markdown: string): string {
    const opening = markdown.slice(0, markdown.indexOf('\nasked_at:'));
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? wanted : `${wanted}-${copy}`;
      const stem = join(this.path, name);
      const isOwnPage = !existsSync(`${stem}.md`) || readFileSync(`${stem}.md`, 'utf8').startsWith(opening);
      if (isOwnPage && !readSidecar(`${stem}.json`)) return name;
    }
  }
}
