import type { NoteCard } from '../ports/passage-index';

/** The standard files that code hosts know by name. They are much the same in every repository. */
const standardFile =
  /(^|\/)((code[-_ ]of[-_ ]conduct|licen[cs]e|unlicense|copying|notice|patents|third[-_ ]party[-_ ](notices|licen[cs]es)|dco|cla)([-_](mit|apache|bsd|l?gpl)[^/]*)?(\.[\w-]+)*$|(issue|pull_request|merge_request)_templates?[/.]|licenses\/)/i;
/** The same texts as a section of another file, or under another name. */
const standardHeading = /(^| > )([^>]*\b(code of conduct|contributor covenant)|licen[cs]e)( > |$)/i;

/** Whether a note, or a passage of it, is a repository's legal or community boilerplate, which tells nobody how to work on the code. */
export function isBoilerplate({ kind, origin, title }: NoteCard, { heading } = { heading: '' }): boolean {
  return kind === 'imported' && (standardFile.test(origin ?? '') || standardHeading.test(`${title} > ${heading}`));
}
