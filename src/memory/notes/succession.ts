import { posix } from 'node:path';

/**
 * What a document says about itself and others. Two notes are linked when one `supersedes` or is `superseded_by`
 * a name that the other `is`, whichever was imported first. `superseded_by` with no name marks a note as replaced.
 */
export interface Claim {
  relation: 'is' | 'supersedes' | 'superseded_by';
  name: string;
}

const series = 'adr|rfc|rfd|pep|kep|dep|eip|dr';
const mentionsSuccession =
  /super[sc]ed|replace|obsolete|deprecat|amend|outdated|out of date|no longer|successor|overrid|overrul|revers|revok|retire|withdr|archived|has moved|rescind/i;
const ended =
  'super[sc]eded|replaced|obsoleted?|deprecated|amended|overridden|overruled|reversed|revoked|rescinded|retired|withdrawn';
const when = String.raw`(?:,? \(?(?:on|in|as of|since) [\w ,/-]{0,16}\d\)?,?| \(?\d{4}-\d\d(?:-\d\d)?\)?)?`;
const passive = String.raw`\b(?:(?:${ended})(?: in (?:part|full)| partly| partially)?${when}[*_]{0,2}[\s>_-]{0,4}(?:by|in favou?r of)|super[sc]eded(?=[*_ ]*[:,(–—-])|(?:successor|replacement)(?=[*_ ]*:| is\b))`;
const active = String.raw`\b(?:super[sc]ed(?:es|ing)|replaces|obsoletes|amends|deprecates|overrides|overrules|reverses|revokes|rescinds|retires|(?:successor|replacement) (?:to|of|for))\b`;
const verb = new RegExp(`(${passive})|${active}`, 'gi');
/** Markdown's links, and those of wikis, reStructuredText and AsciiDoc; a file's name; a record's number. */
const reference = new RegExp(
  [
    String.raw`\[[^\]\n]{0,200}(?:\n[^\]\n]{0,200})?\]\(<?([^()\n>]{1,300})>?\)`,
    String.raw`(?:\[\[|:doc:\x60(?:[^\x60<\n]{0,200}<)?)([^\]|#\n\x60>]{1,200})[^\]\n\x60]{0,200}(?:\]\]|\x60)`,
    String.raw`(?:xref:|link:)?([\w./-]{1,200}\.(?:md|mdx|markdown|txt|rst|adoc))\b`,
    String.raw`\b(?:(?:[a-z]{2,6}-)?(?:${series})|decision|record|proposal)[ _:\x60-]{0,2}#?(\d{1,5})\b`,
    String.raw`(?<![\w.-])#?(0\d{2,4}|(?<=^[*_ ]{0,4}:[*_ \["']{0,6}(?:\d+, ?){0,9})\d{1,5}(?=["'\] ]*(?:,|\r?\n|$)))\b(?![.-]\d)`,
  ].join('|'),
  'gi',
);
/** All that may stand between the verb and its first reference, or between two references. */
const filler =
  /^(?:[\s*_:,&"'`([\])#>|–—-]|\b(?:and|the|a|our|parts?|of|in|partly|partially|earlier|previous|older?|original|later|newer?|decisions?|records?|adrs?|approach|design|policy|process|guide|one|made|taken|described|documented|recorded|from|see)\b)*$/i;
const hedge = /\b(?:not|never|may|might|could|would|will|if|when|until|once|unless)\b/i;
const statusField = String.raw`^[#>*_: \t|-]{0,8}status[*_ ]{0,4}[:|\n][\s*_"'\x60|=~-]{0,24}`;
const replacedStatus = new RegExp(String.raw`${statusField}(?:super[sc]eded|replaced|obsolete)\b`, 'im');
const past = String.raw`(?:${ended}|outdated|out of date|archived|no longer \w+)\b`;
/** A note says of itself, near its top, that it is past: in its status, in a banner, or in a sentence. */
const obituary = new RegExp(
  String.raw`(?:${statusField}|^[>*_ ⚠\ufe0f]{1,8}\[?)${past}|\bthis (?:document|page|guide|runbook|record|decision|adr|rfc|proposal|policy|design|spec)\s+(?:(?:is|was|has been)\s+(?:now\s+)?[*_]{0,2}${past}|no longer applies|has moved)`,
  'im',
);
/** What follows such words is the successor only if the reader is sent there. */
const pointer = /\b(?:see|use|read|follow|refer to|moved to|(?:now|instead) (?:in|at))\b/i;
const headLength = 1_500;

const numbered = new RegExp(
  String.raw`^(?:(?:[a-z]{2,6}-)?(?:${series}|decision)[-_ ]?)?(\d{1,5})(?![-.]?\d\d-\d)(?!\d)`,
  'i',
);

const pathName = (path: string): string =>
  `path:${posix
    .normalize(path)
    .toLowerCase()
    .replace(/\.(mdx?|markdown|txt|rst|adoc)$/, '')}`;
/** Each folder of records has its own series of numbers. */
const numberName = (origin: string, number: string): string =>
  `number:${posix.dirname(origin).toLowerCase()}:${Number(number)}`;

function ownNames(origin: string): string[] {
  const number = numbered.exec(posix.basename(origin))?.[1];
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
  const notice = obituary.exec(content.slice(0, headLength));
  // Under a later heading, it is about that section.
  const isAtTop = notice && !/^#{2,} (?!status)/im.test(content.slice(0, notice.index));
  if (notice && isAtTop && !claims.some(({ relation }) => relation === 'superseded_by')) {
    const [rest = ''] = content
      .slice(notice.index + notice[0].length, headLength + 600)
      .split(/\n\s*#|\n\s*\n(?!\W*(?:see|use|please))/i);
    const sent = pointer.exec(`${notice[0].slice(-6)}${rest}`);
    const names = sent ? referencesAfter(path, sent.input.slice(sent.index + sent[0].length)) : [];
    claims.push(
      ...names.filter((name) => !own.includes(name)).map((name): Claim => ({ relation: 'superseded_by', name })),
    );
  }
  if (replacedStatus.test(content.slice(0, 4_000))) claims.push({ relation: 'superseded_by', name: '' });
  return [...new Map(claims.map((claim) => [`${claim.relation} ${claim.name}`, claim])).values()];
}
