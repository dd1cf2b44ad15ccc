import { parse } from 'yaml';
import type { FileToRead, Source } from '../memory/ports/source-reader';
import { frontMatterOf, plainHeading } from '../memory/text/blocks';
import { clip } from '../memory/text/clip';
import { titleOf } from '../memory/text/markdown';
import { markupBlocks } from '../memory/text/markup';
import { HoldoverError } from '../protocol/api/errors';
import { limits } from '../protocol/api/limits';
import { isWebAddress } from '../protocol/notes/source-formats';
import type { Converted } from './converter/messages';
import { decodeDeclared } from './declared-encoding';
import { parseDocumentDate } from './document-date';
import { withoutOwnInstructions } from './own-instructions';

export interface ReadFile {
  source: Source;
  warnings: string[];
}

/** A title, date or status stands near the top. */
const headLength = 4_000;
const decisionPath =
  /(^|\/)(adrs?|decisions?|decision-records)\/(?!(readme|index|template)\.\w+$)|(^|\/)adr[-_]?\d[^/]*$/i;

function readFrontMatter(matter: string, warnings: string[]): Map<string, string> {
  if (!matter) return new Map();
  try {
    const fields: unknown = parse(matter.slice(3, matter.lastIndexOf('\n')), { schema: 'failsafe', logLevel: 'error' });
    const texts = Object.entries(fields ?? {}).filter(
      ([, value]) => typeof value === 'string' && !value.includes('\0'),
    );
    return new Map(texts.map(([name, value]) => [name.toLowerCase(), value.trim().toWellFormed()]));
  } catch {
    warnings.push('Its front matter is not valid YAML, and was read as text.');
    return new Map();
  }
}

/** Cursor writes `globs: *.ts`, which is no YAML. */
function readRuleHeader(matter: string): Map<string, string> {
  return new Map(
    [...matter.matchAll(/^(\w+):[ \t]*(["']?)(.*)\2[ \t]*$/gm)].map(([, name = '', , value = '']) => [name, value]),
  );
}

const storable = (text: string): string => text.replaceAll('\0', '').toWellFormed();

function fileName(origin: string): string {
  const path = isWebAddress(origin) ? origin.replace(/\/?([?#].*)?$/, '') : origin;
  const name = path.slice(path.lastIndexOf('/') + 1);
  try {
    return /^(file|https?):/i.test(origin) ? storable(decodeURIComponent(name)) : name;
  } catch {
    return name;
  }
}

function titleIn(body: string, origin: string): string {
  const blocks = markupBlocks(body.slice(0, headLength), origin);
  return blocks ? plainHeading(blocks.find(({ heading }) => heading)?.heading?.text ?? '') : titleOf(body);
}

function categoryOf(origin: string, head: string): string {
  const hasSection = (name: string): boolean => new RegExp(`^#+\\s+${name}\\b`, 'im').test(head);
  return decisionPath.test(origin) || (hasSection('status') && hasSection('(decision|context)'))
    ? 'decision'
    : 'document';
}

/** A note from a document's Markdown. What the reader found out about its title and date goes first. */
export function asSource(
  { origin, modified }: FileToRead,
  document: Converted,
  fields = new Map<string, string>(),
): ReadFile {
  const content = storable(document.text);
  const warnings = [...document.warnings];
  const start = frontMatterOf(content).length;
  const head = content.slice(start, start + headLength);
  const name = fileName(origin);

  const statedDate = fields.get('date') ?? /^[-*_: \t]{0,8}(?:rev)?date[*_ ]{0,4}:[*_\s]{0,8}(.+)/im.exec(head)?.[1];
  const date = parseDocumentDate(statedDate ?? '') ?? parseDocumentDate(name);
  if (!date && statedDate && /^\d/.test(statedDate)) {
    warnings.push(
      `Its date "${clip(statedDate, 40)}" is unclear, so the file's own date was used. Write it as YYYY-MM-DD.`,
    );
  }

  const title =
    storable(document.title ?? '')
      .replace(/\s+/g, ' ')
      .trim() ||
    name.replace(/(.)\.\w+$/, '$1') ||
    origin;
  const category = fields.get('category') || categoryOf(origin, head);
  return {
    warnings,
    source: {
      origin,
      content,
      date: date ?? document.date ?? modified,
      title: clip(title, limits.title),
      category: clip(category, limits.label),
    },
  };
}

/** Reads Markdown, reStructuredText, AsciiDoc or plain text. The content keeps every line, so that citations point at the file's own lines. */
export function readMarkdown(file: FileToRead): ReadFile {
  const decoded = decodeDeclared(file);
  const text = withoutOwnInstructions(decoded.text);
  if (!/\S/.test(text)) throw new HoldoverError('invalid_input', 'The file is empty.');

  const warnings = decoded.guess ? [decoded.guess] : [];
  const matter = frontMatterOf(text);
  const isRule = /\.mdc$/i.test(file.origin);
  const fields = isRule ? readRuleHeader(matter) : readFrontMatter(matter, warnings);
  if (fields.get('type') === 'nblm-answer' && fields.get('notebook_id')?.startsWith('p_'))
    throw new HoldoverError('invalid_input', 'An answer of `holdover batch`, which only repeats memory.');
  const title = fields.get('title') || titleIn(text.slice(matter.length), file.origin);
  return asSource(file, { text, warnings, title: title || (isRule ? fields.get('description') : undefined) }, fields);
}
