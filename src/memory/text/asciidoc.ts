import type { LineRole } from './blocks';

const title = /^(={1,6}|#{1,6})[ \t]+(\S.*)$/;
const verbatimFence = /^(-{4,}|\.{4,}|\+{4,}|\/{4,}|[|,:]={3,}|```)/;
/** Attribute lists, anchors, conditions, includes, comments and the borders of blocks that hold prose. */
const bareMarkup =
  /^(\[.*\]|(ifn?def|ifeval|endif|include|image|toc)::.*\]|\/\/.*|={4,}|\*{4,}|_{4,}|--|\+|'{3,}|<<<)$/;
/** The older way to write a title, by the level that its underline gives. */
const underlines = '=-~^+';

function underlinedLevel(line: string, next = ''): number {
  const isUnderline = /^([=\-~^+])\1+$/.test(next) && Math.abs(next.length - line.length) <= 1;
  return isUnderline && /^[\p{L}\p{N}]/u.test(line) ? underlines.indexOf(next[0] ?? '') + 1 : 0;
}

export function asciidocRoles(given: string[]): LineRole[] {
  const lines = given.map((line) => line.trimEnd());
  const roles: LineRole[] = [];
  let fence: string | undefined;
  while (roles.length < lines.length) {
    const line = lines[roles.length] ?? '';
    if (fence) {
      roles.push(line === fence || fence.startsWith('/') ? 'none' : 'code');
      if (line === fence) fence = undefined;
      continue;
    }
    const opening = verbatimFence.exec(line)?.[0];
    const [, marks, text = ''] = title.exec(line) ?? [];
    const level = roles.at(-1) === 'prose' ? 0 : underlinedLevel(line, lines[roles.length + 1]);
    if (opening === line || opening === '```') fence = opening;
    if (marks) roles.push({ level: marks.length, text: text.replace(/ =+$/, '') });
    else if (level) roles.push(...Array(2).fill({ level, text: line }));
    else if (/^:[\w!-]+:(\s|$)/.test(line)) roles.push('front_matter');
    else if (/^(\*+|\.+) /.test(line)) roles.push('item');
    else roles.push(!line || fence || bareMarkup.test(line) ? 'none' : 'prose');
  }
  return roles;
}
