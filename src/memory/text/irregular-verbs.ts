/** The forms of English verbs that a stemmer cannot trace. Those that are also nouns or adjectives, such as "left", stay as they are. */
export const irregularVerbs: ReadonlyMap<string, string> = new Map(
  `become became, begin began begun, break broke broken, bring brought, build built, buy bought, catch caught,
  choose chose chosen, come came, drive drove driven, fall fell fallen, find found, forget forgot forgotten,
  freeze froze frozen, get got, give gave given, go went gone goes, grow grew grown, hang hung, hide hid hidden,
  hold held, keep kept, know knew known, lose lost, make made, mean meant, meet met, override overrode overridden,
  overwrite overwrote overwritten, pay paid, rebuild rebuilt, rewrite rewrote rewritten, run ran, say said,
  see seen, sell sold, send sent, show shown, speak spoke spoken, spend spent, steal stole stolen, take took taken,
  teach taught, tell told, think thought, throw threw thrown, win won, write wrote written`
    .split(/,\s+/)
    .flatMap((verb) => {
      const [base = '', ...forms] = verb.split(' ');
      return forms.map((form) => [form, base] as const);
    }),
);
