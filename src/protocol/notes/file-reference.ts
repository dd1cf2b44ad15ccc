import type { Anchor } from './note';

/** Reads `path`, `path:12` or `path:12-20`. */
export function parseFileReference(reference: string): Anchor {
  const [, path, from, to] = /^(.+):(\d{1,9})(?:-(\d{1,9}))?$/s.exec(reference) ?? [];
  return path ? { path, lines: [Number(from), Number(to ?? from)] } : { path: reference, lines: null };
}

export function formatFileReference({ path, lines }: Anchor): string {
  if (!lines) return path;
  return lines[0] === lines[1] ? `${path}:${lines[0]}` : `${path}:${lines[0]}-${lines[1]}`;
}
