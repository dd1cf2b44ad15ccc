import { valueAt, withoutValue, withValue } from './json-edit';
import { isByAddress, type ServerEntry, type ServerPart, serverName, settingsOver } from './server-entry';

export const unlessEmptied = (text: string, changed: string): string | undefined =>
  changed !== text && changed.trim() === '{}' ? undefined : changed;

export function jsonServer(name: string, topKey: string, entry: ServerEntry): ServerPart {
  const path = [topKey, serverName];
  return {
    name,
    entryIn: (text) => valueAt(text, path),
    add(text = '') {
      const present = valueAt(text, path);
      if (present === undefined) return withValue(text, path, entry);
      return settingsOver(present, entry).reduce(
        (edited, [key, value]) => withValue(edited, [...path, key], value),
        text,
      );
    },
    remove: (text) => (isByAddress(valueAt(text, path)) ? text : unlessEmptied(text, withoutValue(text, path))),
  };
}
