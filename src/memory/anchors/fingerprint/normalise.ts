import { withoutRedundantParentheses } from './parentheses';
import { withoutOptionalPunctuation } from './punctuation';
import { Scanner } from './scanner';
import { syntaxOf } from './syntax';
import { codeBeside, mark, type Tokens, without } from './tokens';

/** Formatters change the case of a number, a script's trailing zeros, and the quotes around a key. */
function respell(text: string, at: number, texts: string[]): string {
  if (/^\d/.test(text)) return /^\d+\.\d{1,20}$/.test(text) ? text.replace(/\.?0+$/, '') : text.toLowerCase();
  const isKey = text[0] === mark.string && texts[at + 1] === ':' && /^[{,]$/.test(codeBeside(texts, at, -1));
  return isKey && /^\t[a-z_$][\w$]*$/i.test(text) ? text.slice(1) : text;
}

/** JSX spells a space as `{' '}` where a line breaks. */
function withoutJsxSpaces(tokens: Tokens): Tokens {
  const { texts } = tokens;
  const isSpace = (at: number): boolean =>
    texts[at] === `${mark.string} ` && texts[at - 1] === '{' && texts[at + 1] === '}' && texts[at - 2] !== '=';
  return without(tokens, (_text, at) => isSpace(at - 1) || isSpace(at) || isSpace(at + 1));
}

/** A table's rule is as long as its widest cell. */
function withoutRules(tokens: Tokens): Tokens {
  const { texts } = tokens;
  const isDash = (text: string | undefined): boolean => text === '-' || text === '--';
  return without(tokens, (text, at) => isDash(text) && isDash(texts[at - 1]));
}

/** The tokens of a file that stay the same however it is formatted. */
export function normalise(text: string, path: string): Tokens {
  const syntax = syntaxOf(path);
  let tokens = new Scanner(text, syntax).scan();
  if (syntax.family === 'prose') return withoutRules(tokens);
  if (/\.[jt]sx$/i.test(path)) tokens = withoutJsxSpaces(tokens);
  if (syntax.family === 'script') tokens.texts = tokens.texts.map(respell);
  if (['script', 'python', 'go', 'rust'].includes(syntax.family)) tokens = withoutRedundantParentheses(tokens, syntax);
  return withoutOptionalPunctuation(tokens, syntax);
}
