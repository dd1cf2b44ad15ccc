import type { Finding } from './finding';
import { isExpression, isRandom, isReference } from './values';

const gap = String.raw`(?:[ \t]|\\\r?\n){1,40}`;
const quoted = String.raw`(?<quote>\\?["'])(?<inside>[^\s\0][^\n\0]{0,1024}?)\k<quote>(?!\w)`;
const argument = String.raw`(?:${quoted}|(?<bare>[^\s\0"'\x60\\|;&<>(-][^\s\0"'\x60\\|;]{0,4096}))`;
const optionOf = (option: string, flags = ''): RegExp => new RegExp(`${option}${argument}`, `gd${flags}`);

const passwordName = 'pass(?:word|wd|phrase)?|pwd?|(?:require|store|key)pass|client-secret';
const keyName = '(?:api|access|secret|auth)-?key';
const longOption = optionOf(
  String.raw`(?<![\w-])(?:--(?<prefix>(?:[a-z]{1,20}[-_.]){0,4})|-(?=(?:store|key)pass|password|token))` +
    `(?:(?<password>${passwordName})|(?<key>${keyName})|(?<secret>secret)|token)(?:=|${gap})`,
  'i',
);
/** With these the option is a switch, or its token gives no access. */
const harmlessPrefix =
  /(?:^|-)(?:no|ask|prompt|skip|show|with|use|page|next|continuation|starting|sync|max|[be]os|pad)-/i;

/** What follows a program's name, up to the end of its command. A container or a folder may have that name too. */
const commandOf = (program: string): RegExp =>
  new RegExp(
    String.raw`(?<![\w.-]|name[ =]|(?<!bin|\.)/)(?:${program})(?:\.exe)?(?= )(?:\\\r?\n|'[^'\n\0]{0,500}'|"[^"\n\0]{0,500}"|[^\n\0|;&\x60]|(?<=[^\s&])&(?!&)){1,2000}`,
    'g',
  );
const short = (letter: string): string => String.raw`\s-${letter}(?:=|${gap})?`;

/** A short option means something else in each program. With `after`, the password follows a user's name and that sign. */
const programs = [
  { name: String.raw`mysql\w{0,12}|mariadb[\w-]{0,12}|7za?|(?:un)?rar`, option: String.raw`\s-p` },
  { name: 'sshpass', option: `(?<=^sshpass(?: -v)?)${short('p')}` },
  { name: '(?:redis|valkey)-(?:cli|benchmark)', option: short('a') },
  {
    name: '(?:docker|podman|nerdctl|buildah|skopeo|oras|registry|az|acr|oc|cf) login|mongo(?:sh|dump|restore|export|import)?',
    option: short('p'),
  },
  { name: 'sqlcmd|bcp|ipmitool|mosquitto_[ps]ub|(?:un)?zip', option: short('P') },
  { name: 'ldap(?:search|add|modify|delete|whoami|passwd)', option: short('w') },
  { name: 'openssl', option: String.raw`\s-pass(?:in|out|word)? pass:` },
  { name: 'curl', option: String.raw`(?:${short('[sSLkvfi]{0,5}[uU]')}|\s--(?:proxy-)?user(?:=|${gap}))`, after: ':' },
  { name: 'https?|xh', option: String.raw`\s(?:-a|--auth)(?:=|${gap})`, after: ':' },
  { name: 'smbclient|rpcclient', option: short('U'), after: '%' },
].map(({ name, option, after }) => ({ command: commandOf(name), option: optionOf(option), after }));

/** A number or a switch's value, ports, a file, and what a manual writes in the place of a value. */
const noSecret =
  /^(?:\d{1,3}|true|false|[\d.]+(?::\d+)+(?:\/\w+)?|[A-Z_]+|string|text|value|stdin|[$@[{].*|\W+|(?:env|file):.*)$/;
const proseWord =
  /^(?:an?|the|and|or|but|to|of|in|on|for|with|without|as|at|by|from|if|when|is|are|was|not|can|will|must|it|that|this|you|use[sd]?|using|pass|via|instead|(?:option|flag|argument|parameter)s?)$/i;
const nearby = 80;

/** A plain word after an option is its value in a command, and the next word in a sentence or a list of options. */
function standsInCommand(text: string, option: number, value: string, end: number): boolean {
  const lead = text.slice(Math.max(0, option - nearby), option).replace(/\\\r?\n/g, ' ');
  const before = (lead.split(/[\n\0`]|: /).at(-1) ?? '').split(/\s+/).filter(Boolean);
  const [, next = ''] = /^ (\w+) /.exec(text.slice(end, end + nearby)) ?? [];
  const hasProgram = before.some((word) => /^[a-z./][\w./-]+$/.test(word));
  return hasProgram && ![...before.slice(-2), value, next].some((word) => proseWord.test(word));
}

/** `offset` is where the text that was searched starts in `text`. */
function findingAt(text: string, offset: number, match: RegExpExecArray, kind: string, after?: string): Finding[] {
  const { inside, bare = '' } = match.groups ?? {};
  const [from = 0] = match.indices?.groups?.inside ?? match.indices?.groups?.bare ?? [];
  const written = inside ?? bare.replace(/[.,:)\]]{1,4}$/, '');
  const skipped = after ? written.indexOf(after) + 1 : 0;
  const value = written.slice(skipped);
  const start = offset + from + skipped;
  const end = start + value.length;
  const judged = value.slice(0, 200);
  if (!value || (after && !skipped) || noSecret.test(judged) || isReference(judged)) return [];
  if (inside === undefined && isExpression(judged) && !/\d/.test(judged)) return [];
  const isLooseWord = /^\p{L}\p{Ll}*(?:[-/]\p{Ll}+)*$/u.test(judged) && /\s/.test(text.charAt(start - 1));
  return isLooseWord && !standsInCommand(text, offset + match.index, value, end) ? [] : [{ start, end, kind }];
}

/** Values of options such as `--password`, and of the short ones of well-known programs. */
export function* commandOptionFindings(text: string): Generator<Finding> {
  for (const match of text.matchAll(longOption)) {
    const { prefix = '', password, key, secret, inside, bare } = match.groups ?? {};
    // `--secret` mostly takes the name of one.
    if (harmlessPrefix.test(prefix) || (secret && !isRandom((inside ?? bare ?? '').split(/=(?=\w)/)[0] ?? '')))
      continue;
    yield* findingAt(text, 0, match, password ? 'password' : key ? 'API key' : 'secret');
  }
  for (const { command, option, after } of programs)
    for (const { 0: words, index } of text.matchAll(command))
      for (const match of words.matchAll(option)) yield* findingAt(text, index, match, 'password', after);
}
