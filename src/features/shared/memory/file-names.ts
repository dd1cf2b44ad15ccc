const mediaTypes = new Map([
  ['md', 'text/markdown'],
  ['csv', 'text/csv'],
  ['html', 'text/html'],
  ['json', 'application/json'],
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['pdf', 'application/pdf'],
  ['pptx', 'application/vnd.openxmlformats-officedocument.presentationml.presentation'],
  ['mp3', 'audio/mpeg'],
  ['m4a', 'audio/mp4'],
  ['mp4', 'video/mp4'],
]);

/** At four bytes a character, a name still fits the 255 bytes of a file system. */
const maxCharacters = 56;

/** Letters and digits of any script, joined by hyphens, so that no title can name a path, an option or a device. */
export function fileFor(title: string, extension: string): { file_name: string; media_type: string } {
  const words = title.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? [];
  const stem = [...words.join('-')].slice(0, maxCharacters).join('').replace(/-$/, '');
  const isReserved = /^(con|prn|aux|nul|com.|lpt.|)$/.test(stem);
  const ending = extension.toLowerCase().replace(/^\./, '');
  const media_type = mediaTypes.get(ending);
  return {
    file_name: `${isReserved ? `artifact${stem && '-'}` : ''}${stem}.${media_type ? ending : 'bin'}`,
    media_type: media_type ?? 'application/octet-stream',
  };
}
