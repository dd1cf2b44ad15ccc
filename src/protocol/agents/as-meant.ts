/** As much of a JSON Schema as says which type is wanted. */
export interface Expected {
  type?: string;
  enum?: unknown[];
  anyOf?: Expected[];
  items?: Expected;
  properties?: Record<string, Expected>;
  required?: string[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What a model sends for an argument that it has no value for. */
const isBlank = (value: unknown): boolean =>
  value === null || (typeof value === 'string' && /^(null|undefined)?$/.test(value.trim()));

/** What a text holds, if it is JSON. Anything else stays as it is. */
export function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

function asList(value: unknown, { items = {} }: Expected): unknown[] {
  const parsed = fromJson(value);
  return (Array.isArray(parsed) ? parsed : [value])
    .filter((item) => !isBlank(item))
    .map((item) => asMeant(item, items));
}

function asRecord(value: unknown, { properties = {}, required = [] }: Expected): unknown {
  const parsed = fromJson(value);
  if (!isRecord(parsed)) return value;
  const fields = Object.entries(parsed).filter(([name, field]) => required.includes(name) || !isBlank(field));
  return Object.fromEntries(fields.map(([name, field]) => [name, asMeant(field, properties[name] ?? {})]));
}

function asScalar(value: unknown, { type, enum: choices }: Expected): unknown {
  if (typeof value === 'object') return value;
  const word = String(value).trim().toLowerCase();
  if (choices) return choices.find((choice) => String(choice).toLowerCase() === word) ?? value;
  if (type === 'string') return String(value);
  if (type === 'boolean') return /^(true|false|1|0)$/.test(word) ? word === 'true' || word === '1' : value;
  return /^-?\d+(\.\d+)?$/.test(word) ? Number(word) : value;
}

/**
 * A tool's arguments in the types that its schema asks for, since models and their clients often send `"3"` for 3,
 * a list as JSON text, or `null` for "not given". What has no plain reading is left for the schema to refuse.
 */
export function asMeant(value: unknown, expected: Expected): unknown {
  const [only, another] = expected.anyOf?.filter(({ type }) => type !== 'null') ?? [];
  if (only && !another) return asMeant(value, only);
  if (value === undefined || value === null || !expected.type) return value;
  if (expected.type === 'array') return asList(value, expected);
  if (expected.type === 'object') return asRecord(value, expected);
  return asScalar(Array.isArray(value) && value.length === 1 ? value[0] : value, expected);
}
