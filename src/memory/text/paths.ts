import { posix } from 'node:path';

const pathLike = /[\p{L}\p{N}_.@+~\\/-]{2,400}/gu;
/** So many folders have such a file that its name alone points at none of them. */
const commonName = /^(index|main|mod|lib|__init__|utils?|types|readme|package)\.\w+$/i;

/** From the root, with `/` and none at the end. The root itself is empty. */
export const tidyPath = (path: string): string =>
  posix.normalize(path.replaceAll('\\', '/')).replace(/^\.\/?$|^\/|\/$/g, '');

export const isWithin = (path: string, place: string): boolean => path === place || path.startsWith(`${place}/`);

/** Whether `written` is the end of `path`, as `retry.ts` is of `src/retry.ts`. */
export const isShortFor = (written: string, path: string): boolean =>
  path.endsWith(`/${written}`) && !commonName.test(written);

/** The words of a text that look like the path of a file or folder. */
export function pathsIn(text: string): string[] {
  const words = Array.from(text.replace(/\b[a-z]{2,10}:\/\/\S+/gi, ' ').match(pathLike) ?? [], (word) =>
    word.replace(/\.+$/, ''),
  );
  const paths = words.filter((word) => /[\\/]|\w\w\.[a-z]\w{0,9}$|^\.[a-z]|^[A-Z][a-z]+file$/.test(word));
  return [...new Set(paths.map(tidyPath))].filter(Boolean);
}
