import { hash } from 'node:crypto';
import { z } from 'zod';
import type { FileToRead, Source } from '../memory/ports/source-reader';
import { clip } from '../memory/text/clip';
import { limits } from '../protocol/api/limits';
import { literalLine } from './literal';

const words = z.string().transform((text) =>
  text
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .toWellFormed(),
);
const name = words.refine(Boolean);
const item = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('entity'),
    name,
    entityType: words.default(''),
    observations: z.array(words).default([]),
  }),
  z.object({ type: z.literal('relation'), from: name, to: name, relationType: name }),
]);

interface Entity {
  type: string;
  observations: Set<string>;
  relations: Set<string>;
}

export interface Graph {
  sources: Source[];
  /** One for each line that was left out. */
  problems: string[];
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** A failed parse is slow, and a data set that is no graph has a great many lines. */
const parsedLine = (line: string): unknown => (/entity|relation/.test(line) ? parsed(line.trim()) : null);

/** The file has one item on a line. People also save them as an array, or as the one object of `read_graph`. */
function itemsOf(text: string): { place: string; value: unknown }[] {
  const whole = parsed(text);
  if (Array.isArray(whole)) return whole.map((value, at) => ({ place: `Item ${at + 1}`, value }));
  const { entities, relations } = Object(whole);
  if (!Array.isArray(entities))
    return text
      .split('\n')
      .flatMap((line, at) => (line.trim() ? [{ place: `Line ${at + 1}`, value: parsedLine(line) }] : []));
  return [
    ...entities.map((entity, at) => ({ place: `Entity ${at + 1}`, value: { ...entity, type: 'entity' } })),
    ...[relations ?? []]
      .flat()
      .map((link, at) => ({ place: `Relation ${at + 1}`, value: { ...link, type: 'relation' } })),
  ];
}

function faultOf(value: unknown, error?: z.ZodError): string {
  if (value === undefined) return 'is not valid JSON';
  const field = error?.issues[0]?.path[0];
  return field && field !== 'type' ? `has no valid "${String(field)}"` : 'is neither an entity nor a relation';
}

function contentOf(title: string, { type, observations, relations }: Entity): string {
  const list = (lines: Set<string>): string => [...lines].map((line) => `- ${literalLine(line)}`).join('\n');
  const parts = [
    `# ${title}${type ? ` (${type})` : ''}`,
    list(observations),
    relations.size && `## Relations\n\n${list(relations)}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** The file of `@modelcontextprotocol/server-memory`, as a note for each entity. */
export function readGraph(text: string, { origin, modified }: FileToRead): Graph {
  const entities = new Map<string, Entity>();
  const problems: string[] = [];
  const entityNamed = (key: string): Entity => {
    if (!entities.has(key)) entities.set(key, { type: '', observations: new Set(), relations: new Set() });
    return entities.get(key) as Entity;
  };
  const links: { from: string; to: string; relationType: string }[] = [];

  for (const { place, value } of itemsOf(text)) {
    const { data, error } = value ? item.safeParse(value) : {};
    if (!data) problems.push(`${place} ${faultOf(value, error)}.`);
    else if (data.type === 'relation') links.push(data);
    else {
      const entity = entityNamed(data.name);
      entity.type ||= data.entityType;
      for (const observation of data.observations.filter(Boolean)) entity.observations.add(observation);
    }
  }
  for (const { from, to, relationType } of links) {
    const sentence = `${from} ${relationType.replaceAll('_', ' ')} ${to}`;
    // The server long accepted relations between entities that do not exist.
    const ends = [from, to].filter((end) => entities.has(end));
    for (const end of ends.length ? ends : [from]) entityNamed(end).relations.add(sentence);
  }

  const sources = [...entities].map(([title, entity]) => ({
    // A digest, because an origin is stored as it is and a name may hold a secret.
    origin: `${origin}#${hash('sha1', title).slice(0, 12)}`,
    title: clip(title, limits.title),
    content: contentOf(title, entity),
    category: 'entity',
    date: modified,
  }));
  return { sources, problems };
}
