import { posix } from 'node:path';
import type { Memory } from '../memory';
import type { Snapshot } from '../ports/anchor-records';
import { noteNumberOf } from '../ports/passage-index';
import { wordsOf } from '../text/terms';

const declaring = 'function|class|def|fn|func|fun|const|let|var|val|type|interface|struct|enum|trait';

const letters = (name: string): string => name.replace(/[\W_]/g, '').toLowerCase();

/**
 * A note on a whole file is on none of the many names in it, save the one that the file is named after. Lines use types
 * such as `TypeError`, so those count only where they are defined.
 */
function holds({ path, code, lines }: Snapshot, symbol: string): boolean {
  if (!code.includes(symbol) || (!lines && letters(posix.parse(path).name) !== letters(symbol))) return false;
  const name = `(?<![\\w$])${symbol.replaceAll('$', '\\$')}(?![\\w$])`;
  const definition = `\\b(?:${declaring})\\b[ *]+(?:\\([^)\\n]{0,80}\\) )?${name}|${name}\\([^()\\n]{0,200}\\)[^\\n;()]{0,80}\\{$`;
  return new RegExp(lines && !/^[A-Z][a-z]/.test(symbol) ? name : definition, 'm').test(code);
}

/** The ids of the notes whose anchored code has one of these names. */
export async function anchoredAtSymbols({ store }: Memory, projectId: string, symbols: string[]): Promise<string[]> {
  if (symbols.length === 0) return [];
  return [...(await store.anchors.snapshots(projectId))]
    .filter(([, snapshots]) => snapshots.some((snapshot) => symbols.some((symbol) => holds(snapshot, symbol))))
    .map(([id]) => id);
}

/** The numbers of the notes whose text has one of these names. */
export async function namingSymbols({ store }: Memory, projectId: string, symbols: string[]): Promise<number[]> {
  const terms = symbols.flatMap((symbol) => wordsOf(symbol).map(({ term }) => term));
  return terms.length ? (await store.index.postings(projectId, terms)).flat().map(noteNumberOf) : [];
}
