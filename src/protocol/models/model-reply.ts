/** What a model is told to reply when the passages do not answer. */
export const noAnswer = 'NOT_IN_MEMORY';

/** The most characters of a reply that are read beyond its budget, since thinking may come first. */
export const thinkingRoom = 32_000;

const refusal = /NOT\\?_IN\\?_MEMORY|^\W*not in memory\b/i;

/**
 * A whole reply without the thinking before it. Some servers put the opening tag into the prompt, so the closing one
 * alone marks the end. If the `source` that the model read has the tag, only one that ends a line counts.
 */
export function withoutThinking(reply: string, source = ''): string {
  const thinking = source.includes('</think>') ? /^[\s\S]*?<\/think>(?=[ \t]*(\n|$))/ : /^[\s\S]*<\/think>/;
  const said = reply.replace(thinking, '').trimStart();
  return said.startsWith('<think>') ? '' : said;
}

/** The reply up to its refusal, and the line of reason after it. Undefined if it refuses nowhere. */
export function refusalIn(reply: string): { before: string; reason: string } | undefined {
  const match = refusal.exec(reply);
  if (!match) return undefined;
  const after = reply.slice(match.index + match[0].length).replace(/^[\s*`.,:;–—-]+/, '');
  return { before: reply.slice(0, match.index), reason: after.split(/[\r\n]/)[0]?.trim() ?? '' };
}
