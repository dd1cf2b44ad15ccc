import { randomInt } from 'node:crypto';

const randomDigits = 9;

/**
 * A letter that names the kind, the time, and 46 random bits: short enough to cost an agent few tokens.
 * With the time in front, a large import appends to the indexes and does not rewrite them all over.
 */
export function newId(kind: 'p' | 'n' | 'c' | 's' | 't' | 'x' | 'a' | 'j' | 'd' | 'k' | 'r' | 'v' | 'h'): string {
  return `${kind}_${Date.now().toString(36)}${randomInt(36 ** randomDigits)
    .toString(36)
    .padStart(randomDigits, '0')}`;
}
