import type { Syntax } from './syntax';
import { isCloser, isOpener, isWord, mark, type Tokens } from './tokens';

const word = /\d+\.\d\w*|[\w$\u00a1-\ufefe]+/y;
const operator = /=>|->|\.\.\.|\?\.(?!\d)|[=!]==?|[<>]=|&&|\|\||\?\?|\*\*|\+\+|--|::|[-+*/%&|^:]=/y;
// Bounded, so that a long line of slashes is not read again from each of them.
const regularExpression = /\/(?![*>])(?:\\.|\[(?:\\.|[^\]\\\n]){0,80}\]|[^/\\[\n]){1,300}\//y;
const beforeRegularExpression = /^(?:[(,=:[!?;{]|=>|&&|\|\||\?\?|return|)$/;
const rustCharacter = /'(?:\\.[^'\n]{0,8}|[^'\\\n]{1,2})'(?!\w)/y;
const stringPrefix = /^[rbfu]{1,2}$/i;

/** Cuts text into words, operators, strings and the words of comments. It never fails: broken code is text too. */
export class Scanner {
  private readonly tokens: Tokens = { texts: [], lines: [] };
  private at = 0;
  private line = 1;
  private lineStart = 0;
  private startsStatement = true;
  private lastCode = '';
  /** The open brackets, with a backtick for a template's `${`. */
  private readonly open: string[] = [];
  private readonly indents: number[] = [];
  /** By quote, how far a search has shown that it does not close. */
  private readonly unclosedUntil = new Map<string, number>();

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
  ) {}

  scan(): Tokens {
    while (this.at < this.text.length) {
      const character = this.text.charAt(this.at);
      if (character === '\n') this.breakLine();
      else if (character <= ' ' || character === '\ufeff') this.at++;
      else if (!this.readContinuation() && !this.readComment()) this.readCode(character);
    }
    return this.tokens;
  }

  private add(text: string): void {
    this.tokens.texts.push(text);
    this.tokens.lines.push(this.line);
    if (text[0] !== mark.comment) this.lastCode = text;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  private breakLine(): void {
    this.line++;
    this.lineStart = ++this.at;
    this.startsStatement = this.open.length === 0;
  }

  private readContinuation(): boolean {
    if (this.text[this.at] !== '\\' || !this.match(/\\\r?\n/y)) return false;
    this.at = this.text.indexOf('\n', this.at) + 1;
    this.line++;
    return true;
  }

  private readComment(): boolean {
    const { text, at } = this;
    const { lineComment, blockComments, family } = this.syntax;
    const isBlock = blockComments && text.startsWith('/*', at);
    if (!isBlock && !(lineComment && text.startsWith(lineComment, at))) return false;
    // `$#` in a shell and the fragment of a URL in YAML start no comment.
    if (lineComment === '#' && family !== 'python' && text.charAt(at - 1) > ' ') return false;
    const found = text.indexOf(isBlock ? '*/' : '\n', at + (isBlock ? 2 : 1));
    const end = found < 0 ? text.length : found;
    this.addLines(text.slice(at, end), (line) => this.addWords(line.replace(/^\s*(?:\/[/*]+!?|\*+|#+|--)/, '')));
    this.at = isBlock ? end + 2 : end;
    return true;
  }

  private addLines(body: string, addLine: (line: string) => void): void {
    body.split(/\r?\n/).forEach((line, at) => {
      if (at > 0) this.line++;
      addLine(line);
    });
  }

  private addWords(line: string): void {
    for (const one of line.match(/\S+/g) ?? []) this.add(mark.comment + one);
  }

  private readCode(character: string): void {
    const { family } = this.syntax;
    if (this.startsStatement && (family === 'python' || family === 'yaml')) this.addDepth();
    this.startsStatement = false;
    if (character === '}' && this.open.at(-1) === '`') {
      this.open.pop();
      this.add('}');
      this.readString('`', this.at + 1);
      return;
    }
    const quote = this.quoteAt(character);
    if (quote && this.readString(quote, this.at + quote.length)) return;

    const mayBePattern = character === '/' && family === 'script' && beforeRegularExpression.test(this.lastCode);
    const pattern = mayBePattern && this.match(regularExpression);
    const token = pattern || this.match(word) || this.match(operator) || character;
    // YAML's plain text may hold a bracket that never closes.
    const nests = family !== 'yaml' || this.open.length > 0 || this.lastCode === ':';
    if (isOpener(token) && nests) this.open.push(token);
    if (isCloser(token)) this.open.pop();
    this.add(pattern ? mark.string + pattern : token);
    this.at += token.length;
  }

  /** Where indentation has meaning, the number of blocks around a statement is part of it, and their width is not. */
  private addDepth(): void {
    // A YAML list may stand level with its key or further in.
    const indent = this.at - this.lineStart + (this.text.startsWith('- ', this.at) ? 0.5 : 0);
    while ((this.indents.at(-1) ?? -1) >= indent) this.indents.pop();
    this.add(mark.depth + this.indents.push(indent));
  }

  private quoteAt(character: string): string | undefined {
    if (character !== '"' && character !== "'" && character !== '`') return undefined;
    if (character === "'") {
      if (this.syntax.family === 'rust') return this.match(rustCharacter) && character;
      const isApostrophe = isWord(this.text.charAt(this.at - 1)) && !stringPrefix.test(this.lastCode);
      if (isApostrophe) return undefined;
    }
    return this.syntax.quotes.find((quote) => this.text.startsWith(quote, this.at));
  }

  /** Where the string's text ends: at its quote, at a template's `${`, or nowhere. */
  private endOfString(quote: string, start: number): number | undefined {
    if (start < (this.unclosedUntil.get(quote) ?? 0)) return undefined;
    const { text } = this;
    const { family } = this.syntax;
    const spansLines = quote === '`' || quote.length === 3 || family === 'rust';
    const isRaw = (family === 'go' && quote === '`') || (family === 'rust' && this.lastCode === 'r');
    const interpolates = family === 'script' && quote === '`';
    let at = start;
    for (; at < text.length && (spansLines || text[at] !== '\n'); at++) {
      if (text[at] === '\\' && !isRaw) at++;
      else if (text.startsWith(quote, at) || (interpolates && text.startsWith('${', at))) return at;
    }
    this.unclosedUntil.set(quote, at);
    return undefined;
  }

  private readString(quote: string, start: number): boolean {
    const end = this.endOfString(quote, start);
    if (end === undefined) {
      if (this.text[this.at] === '}') this.at++;
      return false;
    }
    const body = this.text.slice(start, end);
    // Formatters indent and trim a docstring, as they do a comment.
    if (quote.length === 3 && this.lastCode[0] === mark.depth) this.addLines(body, (line) => this.addWords(line));
    else this.addLines(body, (line) => this.add(mark.string + line.replace(/\\(["'])|(\\.)/g, '$1$2')));
    const interpolates = this.text[end] === '$';
    if (interpolates) {
      this.open.push('`');
      this.add('{');
    }
    this.at = end + (interpolates ? 2 : quote.length);
    return true;
  }
}
