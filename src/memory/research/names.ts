const name = new RegExp(
  [
    '`(?:([\\w.-]{2,60})|[^`\\n]*)`',
    // An identifier, or an abbreviation in capitals.
    '(?<![\\w.])([a-z][a-z\\d]*(?:_[a-z\\d]+|[A-Z][a-z\\d]+)+|[A-Z][A-Z\\d]+(?:[-_][A-Z\\d]+)*)(?!\\.?\\w)',
    // Capitalised words that do not start a sentence.
    '(?<=[\\p{Ll},] )(\\p{Lu}\\p{Ll}+\\w*(?: \\p{Lu}\\p{Ll}+\\w*){0,2})',
  ].join('|'),
  'gu',
);

/** Names that no programmer needs explained. */
const wellKnown = new Set(
  `api aws cd ci cli cpu css csv dns gb git github html http https id io ip json kb linux mb md ok os pdf pr ram readme rest sdk sql ssh ssl
  tb tcp tls ui url utc xml yaml adr must should may not todo tbd monday tuesday wednesday thursday friday saturday sunday
  january february march april june july august september october november december`.split(/\s+/),
);

/** The things that a text refers to by name, in order. */
export function namesIn(text: string): string[] {
  const visible = text.replace(/\]\([^()\s]*\)|```[\s\S]*?(```|$)/g, ' ');
  const names = [...visible.matchAll(name)].map(([, code, identifier, proper]) => code ?? identifier ?? proper ?? '');
  return [...new Set(names)].filter((found) => /\p{L}/u.test(found) && !wellKnown.has(found.toLowerCase()));
}
