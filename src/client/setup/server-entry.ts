import { type Part, refusal } from './part';

export const serverName = 'holdover';

export interface ServerEntry {
  command: string;
  args: string[];
  [setting: string]: unknown;
}

export interface ServerPart extends Part {
  /** Holdover's entry, as it stands in the file. */
  entryIn(text: string): unknown;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An entry that reaches a backend by its address is the user's own work. */
export const isByAddress = (entry: unknown): boolean => isRecord(entry) && ('url' in entry || 'httpUrl' in entry);

const optionsIn = (args: unknown): unknown[] =>
  Array.isArray(args) && args.includes('mcp') ? args.slice(args.indexOf('mcp') + 1) : [];

const namesResults = (options: unknown[]): boolean => options.some((word) => /^--results(=|$)/.test(String(word)));

/** An entry that starts Holdover, and leaves the form of its results at the default. */
export const lacksResultForm = (entry: unknown): boolean =>
  isRecord(entry) && !isByAddress(entry) && !namesResults(optionsIn(entry.args));

/** The settings to write over an entry that is there. The user's own stay, and so do their options after `mcp`. */
export function settingsOver(present: unknown, { command, args, ...defaults }: ServerEntry): [string, unknown][] {
  if (!isRecord(present)) throw refusal(`Its "${serverName}" entry is not a set of settings.`);
  if (isByAddress(present)) return [];
  const options = optionsIn(present.args);
  const ours = namesResults(options) ? args.slice(0, args.length - optionsIn(args).length) : args;
  const missing = Object.entries(defaults).filter(([key]) => !(key in present));
  return [['command', command], ['args', [...ours, ...options]], ...missing];
}
