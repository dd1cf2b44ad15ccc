import { HoldoverError } from '../protocol/api/errors';

const ownBlock = /^[ \t]*<!-- holdover:begin\b(?:(?!<!-- holdover:begin)[\s\S])*?<!-- holdover:end -->/gm;

/** Without what `holdover setup` wrote, which is no knowledge of the project. The other lines keep their numbers. */
export function withoutOwnInstructions(text: string): string {
  const blanked = text.replace(ownBlock, (block) => block.replace(/[^\n]/g, ''));
  if (blanked === text) return text;
  if (/\S/.test(blanked)) return `${blanked.trimEnd()}\n`;
  throw new HoldoverError('invalid_input', "It holds only Holdover's own instructions.");
}
