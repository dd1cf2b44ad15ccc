/** As much of a language as it takes to tell layout from meaning. */
export interface Syntax {
  family: 'script' | 'python' | 'yaml' | 'go' | 'rust' | 'style' | 'prose' | 'other';
  lineComment?: string;
  blockComments?: boolean;
  /** The delimiters of strings, longest first. */
  quotes: string[];
}

const plainQuotes = ['"', "'"];
const allQuotes = ['"""', "'''", ...plainQuotes];
const slashes = { lineComment: '//', blockComments: true };

const byExtensions: [string, Syntax][] = [
  ['js jsx mjs cjs ts tsx mts cts json jsonc json5', { family: 'script', ...slashes, quotes: [...plainQuotes, '`'] }],
  ['py pyi pyw bzl', { family: 'python', lineComment: '#', quotes: allQuotes }],
  ['yml yaml', { family: 'yaml', lineComment: '#', quotes: plainQuotes }],
  ['go', { family: 'go', ...slashes, quotes: [...plainQuotes, '`'] }],
  ['rs', { family: 'rust', ...slashes, quotes: plainQuotes }],
  ['css', { family: 'style', blockComments: true, quotes: plainQuotes }],
  ['scss less', { family: 'style', ...slashes, quotes: plainQuotes }],
  ['md mdx markdown txt rst adoc', { family: 'prose', quotes: [] }],
  ['sql lua hs', { family: 'other', lineComment: '--', blockComments: true, quotes: plainQuotes }],
  [
    'sh bash zsh ps1 rb pl r ex exs toml ini conf env tf mk makefile dockerfile gitignore',
    { family: 'other', lineComment: '#', quotes: allQuotes },
  ],
];

const known = new Map(byExtensions.flatMap(([names, syntax]) => names.split(' ').map((name) => [name, syntax])));

export function syntaxOf(path: string): Syntax {
  const extension = path.split(/[./\\]/).at(-1) ?? '';
  return known.get(extension.toLowerCase()) ?? { family: 'other', ...slashes, quotes: ['"""', ...plainQuotes] };
}
