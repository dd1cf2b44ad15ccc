import { type JsonPath, valueAt, withoutValue, withValue } from './json-edit';
import { unlessEmptied } from './json-parts';
import type { Part } from './part';
import { isRecord } from './server-entry';

export interface Hook {
  event: string;
  matcher?: string;
  /** One that an earlier set-up wrote, and that is replaced. Any other is the user's choice. */
  formerMatcher?: string;
  /** The fields that hold a command. They are brought up to date. */
  commands: Record<string, string>;
}

/** How an agent lays its hooks out. */
export interface HookFormat {
  /** An event lists its handlers themselves, and the file has a `version`. Otherwise it lists groups of them. */
  isFlat?: boolean;
  /** The other fields of a new handler, which the user may change. */
  defaults: object;
}

/** Longer than any hook of ours takes, and far less than the ten minutes that Claude Code would wait. */
export const hookSeconds = 10;
export const claudeFormat: HookFormat = { defaults: { type: 'command', timeout: hookSeconds } };

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function isOurs(handler: unknown): boolean {
  if (!isRecord(handler)) return false;
  return /\bholdover(\.cmd)?['"]? hook /.test([handler.command ?? handler.bash, ...listOf(handler.args)].join(' '));
}

/** Where our handler for an event is, and the largest entry that holds nothing else. */
function findHook(text: string, event: string): { handler: JsonPath; entry: JsonPath } | undefined {
  for (const [index, group] of listOf(valueAt(text, ['hooks', event])).entries()) {
    const entry = ['hooks', event, index];
    if (isOurs(group)) return { handler: entry, entry };
    const handlers = listOf(isRecord(group) && group.hooks);
    const handler = [...entry, 'hooks', handlers.findIndex(isOurs)];
    if (handlers.some(isOurs)) return { handler, entry: handlers.length === 1 ? entry : handler };
  }
  return undefined;
}

function withHook(text: string, { event, matcher, formerMatcher, commands }: Hook, format: HookFormat): string {
  const found = findHook(text, event);
  if (!found) {
    const handler = { ...format.defaults, ...commands };
    const entry = format.isFlat ? { ...handler, matcher } : { matcher, hooks: [handler] };
    return withValue(text, ['hooks', event, listOf(valueAt(text, ['hooks', event])).length], entry);
  }
  let edited = withoutValue(text, [...found.handler, 'args']);
  for (const [field, command] of Object.entries(commands))
    edited = withValue(edited, [...found.handler, field], command);
  const place = [...found.entry, 'matcher'];
  return formerMatcher && valueAt(text, place) === formerMatcher ? withValue(edited, place, matcher) : edited;
}

function withoutHook(text: string, hook: Hook): string {
  const found = findHook(text, hook.event);
  return found ? withoutHook(withoutValue(text, found.entry), hook) : text;
}

export function jsonHooks(name: string, hooks: Hook[], format = claudeFormat): Part {
  return {
    name,
    add(text = '') {
      const lacksVersion = format.isFlat && valueAt(text, ['version']) === undefined;
      const start = lacksVersion ? withValue(text, ['version'], 1) : text;
      return hooks.reduce((edited, hook) => withHook(edited, hook, format), start);
    },
    remove(text) {
      const stripped = hooks.reduceRight(withoutHook, text);
      const isSpent = format.isFlat && stripped !== text && valueAt(stripped, ['hooks']) === undefined;
      return unlessEmptied(text, isSpent ? withoutValue(stripped, ['version']) : stripped);
    },
  };
}
