import { isAbsolute, relative, sep } from 'node:path';

/** By the paths alone. A caller that must not follow links out of the folder resolves them first. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
