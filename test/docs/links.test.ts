import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';

const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const tokensOf = (page) => new MarkdownIt({ html: true }).parse(readFileSync(page, 'utf8'), {});

/** As GitHub names them. */
function anchorsOf(page) {
  const headings = tokensOf(page).filter((_, at, all) => all[at - 1]?.type === 'heading_open');
  return headings.map(({ content }) =>
    content
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(page) {
  return tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((link) => !/^https?:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split('#');
      return { page, file: path ? join(dirname(page), path) : page, anchor };
    });
}

describe('The manual', () => {
  const links = pages.flatMap(linksOf);

  it('links only to files and headings that exist', () => {
    const broken = links.filter(
      ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
    );
    assert.deepEqual(broken, []);
  });

  it('names only source files that exist', () => {
    const named = tokensOf(join('docs', 'architecture.md'))
      .flatMap(({ children }) => children ?? [])
      .filter(({ type, content }) => type === 'code_inline' && /^src\/[\w./-]+$/.test(content))
      .map(({ content }) => content);
    assert.ok(named.length > 20);
    assert.deepEqual(
      named.filter((path) => !existsSync(path)),
      [],
    );
  });

  it("has a link to every page but the extension's listing", () => {
    const orphans = pages.filter((page) => !links.some((link) => link.file === page && link.page !== page));
    assert.deepEqual(orphans, ['README.md', join('docs', 'marketplace.md')]);
  });
});
