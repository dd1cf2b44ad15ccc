import { isFraming } from '../recall/query';
import { pathsIn } from '../text/paths';
import { termsOf, wordsOf } from '../text/terms';
import { type Kind, kinds } from './kinds';
import { type Span, spanIn } from './time';

/** The files, code, kinds of note and time that a text names. */
export interface Narrowing {
  paths: string[];
  symbols: string[];
  kinds: Kind[];
  span: Span | undefined;
  /** Its other words. */
  subject: string;
  /** Whether it asks for a list. "What are the conventions for ids?" may, if there are such notes. */
  list: 'yes' | 'maybe' | 'no';
}

/** Bounds the work for a pasted log. */
const maxNames = 10;
const maxListQuestion = 200;
/** With more words than this, a question asks for something in particular. */
const maxSubjectWords = 3;

const symbol =
  /`([A-Za-z_$][\w$]{2,80})(?:\(\))?`|\b([A-Za-z_]\w{2,80})\(\)|\b(\w{0,80}(?:[a-z][A-Z]|[^\W_]_[^\W_])\w{0,80})/g;
/** Words that any request for notes may have. */
const asking = new Set(
  termsOf(`list note memory record store save add new newest latest recent recently lately far aware remember relevant
    important key main known before start touch edit change modify watch look file folder function class method code
    us everything regard relate concern around come log architectural`),
);
const command = /^\W*(?:(?:please|can you|could you) )*(?:list|enumerate|(?:show|give|tell)(?: me| us)?)\b/i;
const opening = /^\W*(?:what|which|any|anything|(?:are|is|were) there|(?:do|have|did) we (?:have |make |made )?any)\b/i;
const otherQuestion = /\b(?:why|how|when|who|where|whether|if)\b/i;
const aboutKnowledge = /\b(?:know|known|aware|remember|anything|everything|watch out)\b/i;
/** What may stand before the kind of note that is asked for. */
const lead =
  /^\W*(?:(?:please|can|could|you|list|enumerate|show|give|tell|me|us|what|which|any|are|is|were|there|do|did|have|we (?:make|made)|we|all|every|each|the|of|our|my|key|main|known|recent|latest|new|newest|important|architectural)\W+)*$/i;
/** What ties a kind to its subject, as in "warnings about billing" and not in "warnings fail the build". */
const tie = /^\w+ (?:(?:are|were|there|do|did|have|we|make|made) )*(?:on|about|for|with|in|around|regarding|from)\b/i;

const nounsOf = (kind: Kind, plural: string): RegExp =>
  new RegExp(`(?<![\\w/.-])(?:${kind.nouns})${plural}(?![\\w/-]|\\.\\w)`, 'gi');
const verbsOf = ({ verbs = '$^' }: Kind): RegExp =>
  new RegExp(`(?<=\\bwhat (?:did|have|has|was|were|got)(?: we| i| you| the team)?(?: been)? )(?:${verbs})\\b`, 'gi');

/** How a text names kinds of note. */
interface Form {
  named: Kind[];
  /** Nothing but a request stands before one. */
  isLeading: boolean;
  isTied: boolean;
  isVerb: boolean;
  /** The text without them. */
  rest: string;
}

function kindsIn(text: string, plural: string): Form {
  const form: Form = { named: [], isLeading: false, isTied: false, isVerb: false, rest: text };
  for (const kind of kinds) {
    const [nouns, verbs] = [nounsOf(kind, plural), verbsOf(kind)];
    const [at, isVerb] = [form.rest.search(nouns), form.rest.search(verbs) >= 0];
    if (at < 0 && !isVerb) continue;
    form.named.push(kind);
    form.isVerb ||= isVerb;
    form.isLeading ||= at >= 0 && at < maxListQuestion && lead.test(form.rest.slice(0, at));
    form.isTied ||= at >= 0 && tie.test(form.rest.slice(at, at + maxListQuestion));
    form.rest = form.rest.replace(verbs, '').replace(nouns, '');
  }
  return form;
}

function listIn(text: string, named: Omit<Narrowing, 'list'>, form: Form): Narrowing['list'] {
  const words = named.subject ? named.subject.split(' ').length : 0;
  if (text.length > maxListQuestion || words > maxSubjectWords || otherQuestion.test(text)) return 'no';
  const isCommand = command.test(text);
  const isAsked = isCommand || opening.test(text);
  if (form.isLeading && (words === 0 || named.span || (isCommand && form.isTied))) return 'yes';
  if (form.isLeading && form.isTied) return 'maybe';
  if (form.isVerb) return words === 0 || named.span ? 'yes' : 'no';
  // As in "parser gotchas".
  const isBrief = words <= 1 && (isCommand || text.trim().split(/\s+/).length === 2);
  if (named.kinds.length > 0 && (isBrief || (isAsked && words === 0))) return 'maybe';
  if (words > 0) return 'no';
  if (named.span && isAsked && !/\b(?:should|need|must|will)\b/i.test(text)) return 'yes';
  if (named.paths.length + named.symbols.length === 0 || !isAsked || !aboutKnowledge.test(text)) return 'no';
  return named.paths.some((path) => /\/.*\.\w+$/.test(path)) ? 'yes' : 'maybe';
}

export function narrowingIn(text: string, now: string): Narrowing {
  const paths = pathsIn(text).slice(0, maxNames);
  const prose = text.replace(/\S{1,400}/g, (word) => (pathsIn(word).length ? '' : word));
  const symbols = [...new Set(Array.from(prose.matchAll(symbol), ([, a, b, c]) => a ?? b ?? c ?? ''))].slice(
    0,
    maxNames,
  );
  const span = spanIn(prose, Date.parse(now));
  const form = kindsIn(prose.replace(symbol, ''), /\b(?:every|each)\b/i.test(text) ? 's?' : 's');
  const subject = wordsOf(form.rest)
    .filter((word) => !isFraming(word) && !asking.has(word.term) && !span?.terms.includes(word.term))
    .map((word) => word.text)
    .join(' ');
  const named = { paths, symbols, kinds: form.named, span, subject };
  return { ...named, list: listIn(text, named, form) };
}
