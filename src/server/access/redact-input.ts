import type { Redactor } from '../../memory/ports/redactor';

/** A file's time and bytes (redacted once read), a folder to open, and what never reaches the database: a buffer, a model's key and words, a setting. */
const passedOver = new Set(['data', 'modified', 'root', 'model', 'answer', 'reply', 'text', 'value']);
const isReference = (field: string): boolean => /(^|_)ids?$/.test(field) && field !== 'agent_id';

type Holder = Record<string, unknown>;

function placesIn(holder: Holder): [Holder, string][] {
  return Object.entries(holder).flatMap(([field, value]): [Holder, string][] => {
    if (passedOver.has(field) || isReference(field)) return [];
    if (typeof value === 'string') return [[holder, field]];
    return typeof value === 'object' && value !== null ? placesIn(value as Holder) : [];
  });
}

/** Redacts every text of a parsed request in place, whatever its field, and returns the kinds of secret found. */
export async function redactInput(input: Holder, redact: Redactor): Promise<string[]> {
  const places = placesIn(input);
  if (places.length === 0) return [];
  const results = await redact(places.map(([holder, field]) => holder[field] as string));
  for (const [at, [holder, field]] of places.entries()) holder[field] = results[at]?.text;
  return results.flatMap(({ kinds }) => kinds);
}
