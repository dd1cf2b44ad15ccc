import mammoth from 'mammoth';
import { HoldoverError } from '../protocol/api/errors';
import type { Converted } from './converter/messages';
import { htmlToMarkdown } from './html/html-to-markdown';

const styleMap = [
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='Source Code'] => pre:separator('\\n')",
  "p[style-name='HTML Preformatted'] => pre:separator('\\n')",
  "p[style-name='Preformatted Text'] => pre:separator('\\n')",
  "p[style-name='Definition Term'] => dl > dt:fresh",
  "p[style-name='Definition'] => dl > dd:fresh",
  "p[style-name^='toc '] => !",
];

export async function readWord(buffer: Buffer): Promise<Converted> {
  const convertImage = mammoth.images.imgElement(async () => ({ src: '' }));
  const { value, messages } = await mammoth
    .convertToHtml({ buffer }, { styleMap, convertImage, includeEmbeddedStyleMap: false, externalFileAccess: false })
    .catch(() => {
      throw new HoldoverError('invalid_input', 'The file is damaged, or is not a Word document.');
    });
  // A footnote's mark, [1], would pass for a citation, and the footnote ends in an arrow that links back.
  const text = htmlToMarkdown(value.replace(/<a href="#(?:foot|end)note-[^<>]*>(?:↑|\[\d+\])<\/a>/g, ''));
  const warnings = messages.some(({ message }) => /oMath/.test(message)) ? ['Its equations are left out.'] : [];
  if (text) return { text: `${text}\n`, title: /^#{1,3} (.+)/.exec(text)?.[1], warnings };
  throw new HoldoverError('invalid_input', 'The document has no text. It is empty, or holds only scanned pictures.');
}
