import { fromJson } from '../../protocol/agents/as-meant';

/** JSON from an agent, whose shape changes between its versions. What is missing or of another type reads as empty. */
export type Fields = Record<string, unknown>;

export const fieldsOf = (value: unknown): Fields => {
  const parsed = fromJson(value);
  return typeof parsed === 'object' && parsed !== null ? (parsed as Fields) : {};
};

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The first of these that is text, and not empty. */
export const firstText = (...values: unknown[]): string | undefined =>
  values.find((value): value is string => typeof value === 'string' && value !== '');

/** A message's words, whether they come as one text or as a list of blocks. */
export function wordsIn(content: unknown): string {
  if (typeof content === 'string') return content;
  return listOf(content)
    .flatMap((block) => firstText(block, fieldsOf(block).text) ?? [])
    .join('\n');
}
