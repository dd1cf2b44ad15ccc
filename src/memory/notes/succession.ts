import { posix } from 'node:path';

/**
 * What a document says about itself and others. Two notes are linked when one `supersedes` or is `superseded_by`
 * a name that the other `is`, whichever was imported first. `superseded_by` with no name marks a note as replaced.
 */
export interface Claim {
  relation: 'is' | 'supersedes' | 'superseded_by';
  name: string;
}

const mentionsSuccession = /super[sc]ed|replace[sd]|obsolete|deprecated|amend/i;
const passive =
  /\b(?:(?:super[sc]eded|replaced|obsoleted|deprecated|amended)(?: in (?:part|full)| partly| partially)?[ _-]?(?:by|in favou?r of)|super[sc]eded(?=[*_ ]*[:,(–—-]))/;
const active = /\b(?:super[sc]edes|replaces|obsoletes|amends)\b/;
const verb = new RegExp(`(${passive.source})|${active.source}`, 'gi');
const reference =
  /\[[^\]\n]{0,200}\]\(<?([^()\n>]{1,300})>?\)|\[\[([^\]|#\n]{1,200})[^\]\n]{0,200}\]\]|([\w./-]{1,200}\.(?:md|markdown|txt))\b|\b(?:adr|rfc|decision|record)[ _-]?#?(\d{1,5})\b|(?<![\w.-])#?(0\d{2,4})\b(?![.-]\d)/gi;
/** All that may stand between the verb and its first reference, or between two references. */
const filler =
  /^(?:[\s*_:,&"'`([\])#–—-]|\b(?:and|the|parts?|of|in|partly|partially|earlier|previous|later|newer?|decisions?|records?|adrs?|see)\b)*$/i;
const hedge = /\b(?:not|never|may|might|could|would|will|if|when|until|once|unless)\b/i;
const replacedStatus = /^[#>*_ \t|-]{0,8}status[*_ ]{0,4}[:|\n][\s*_"'`|]{0,12}(?:super[sc]eded|replaced|obsolete)\b/im;

const pathName = (path: string): string =>
  `path:${posix
    .normalize(path)
    .toLowerCase()
    .replace(/\.(md|markdown|txt)$/, '')}`;
/** Each folder of records has its own series of numbers. */
const numberName = (origin: string, number: string): string =>
  `number:${posix.dirname(origin).toLowerCase()}:${Number(number)}`;

function ownNames(origin: string): string[] {
  const number = /^(?:(?:adr|rfc)[-_ ]?)?(\d{1,5})(?![-.]?\d\d-\d)(?!\d)/i.exec(posix.basename(origin))?.[1];
  return [pathName(origin), ...(number ? [numberName(origin, number)] : [])];
}

function decoded(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

/** A link may start at the file or at the repository's root. One to a web page is known by its record's number. */
function namesIn(origin: string, [, link, wikilink, file, labelled, padded]: RegExpMatchArray): string[] {
  const number = labelled ?? padded;
  if (number) return [numberName(origin, number)];
  const target = decoded((link ?? wikilink ?? file ?? '').replace(/[#?].*| +".*/, '').trim());
  if (/^[a-z]+:\/\//i.test(target)) {
    const sibling = posix.join(posix.dirname(origin), posix.basename(target));
    return /\.md$/i.test(target) ? [pathName(sibling)] : [];
  }
  const fromRoot = target.includes('/') && !target.startsWith('.') ? [pathName(target.replace(/^\//, ''))] : [];
  return target ? [...ownNames(posix.join(posix.dirname(origin), target)), ...fromRoot] : [];
}

function referencesAfter(origin: string, text: string): string[] {
  const names: string[] = [];
  let end = 0;
  for (const match of text.matchAll(reference)) {
    const between = text.slice(end, match.index);
    if (!filler.test(between) || (end > 0 && /\n\s*\n/.test(between))) break;
    names.push(...namesIn(origin, match));
    end = match.index + match[0].length;
  }
  return names;
}

/** "ADR 5 supersedes ADR 3" in an index is about those two, and "may be replaced by" is about nothing yet. */
function isAboutThisNote(origin: string, own: string[], before: string): boolean {
  const clause = before.split(/\n\s*\n|[.!?;]\s|\n(?=\s*[-*|]|[\w -]+:)|(?<=:.*)\n/).at(-1) ?? '';
  const others = [...clause.matchAll(reference)].filter(
    (match) => !namesIn(origin, match).some((name) => own.includes(name)),
  );
  return others.length === 0 && !hedge.test(clause);
}

export function claimsOf(origin: string | null, content: string): Claim[] {
  if (!origin) return [];
  const path = decoded(origin);
  const own = ownNames(path);
  const claims: Claim[] = own.map((name) => ({ relation: 'is', name }));
  if (!mentionsSuccession.test(content) || /template/i.test(posix.basename(path))) return claims;

  for (const { 0: words, 1: isPassive, index } of content.matchAll(verb)) {
    const names = referencesAfter(path, content.slice(index + words.length, index + words.length + 600));
    if (names.length === 0 || !isAboutThisNote(path, own, content.slice(Math.max(0, index - 300), index))) continue;
    const relation = isPassive ? 'superseded_by' : 'supersedes';
    claims.push(...names.filter((name) => !own.includes(name)).map((name): Claim => ({ relation, name })));
  }
  if (replacedStatus.test(content.slice(0, 4_000))) claims.push({ relation: 'superseded_by', name: '' });
  return [...new Map(claims.map((claim) => [`${claim.relation} ${claim.name}`, claim])).values()];
}
