import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { HoldoverError } from '../../protocol/api/errors';
import type { Converted } from '../converter/messages';
import { parseDocumentDate } from '../document-date';
import { isLegible, linesOf, type TextItem } from './lines';
import { supplyNewerBuiltins } from './newer-builtins';
import { type Paragraph, paragraphsOf, typographyOf } from './paragraphs';
import { type Page, withoutRunningLines } from './running-lines';
import { pagesAsMarkdown } from './sections';

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

const pagesNamed = 10;
/** In square points. */
const leastPictureArea = 2_500;
const noTitle = /^(untitled|anonymous|microsoft \w+ - |about:blank|\(?unspecified|$)|\.\w{3,4}$/i;
const damaged = new HoldoverError('invalid_input', 'The PDF is damaged, or is not a PDF.');
const encrypted = new HoldoverError('invalid_input', 'The PDF is encrypted.', 'Save a copy without the password.');
const unmappedFont = 'uses a font that does not say which letters it draws. Print it to a new PDF, or run OCR on it.';

/** Undefined for a damaged page. */
async function readPage(pdf: Pdf, number: number): Promise<Page | undefined> {
  try {
    const page = await pdf.getPage(number);
    const { items, styles } = await page.getTextContent();
    page.cleanup();
    return { lines: linesOf(items as TextItem[], styles), height: page.view[3] ?? 0 };
  } catch {
    return undefined;
  }
}

/** Whether a page without text shows anything. Pictures are not decoded, so one is known by the space made for it. */
async function isPictured(pdf: Pdf, number: number): Promise<boolean> {
  const { OPS } = await getResolvedPDFJS();
  const page = await pdf.getPage(number);
  const { fnArray, argsArray } = await page.getOperatorList().finally(() => page.cleanup());
  const isLarge = ([a = 0, b = 0, c = 0, d = 0]: number[]): boolean => Math.abs(a * d - b * c) > leastPictureArea;
  return (
    fnArray.some((operator, at) => operator === OPS.transform && isLarge(argsArray[at])) ||
    // Text that was turned into outlines.
    fnArray.filter((operator) => operator === OPS.constructPath).length > 20
  );
}

function pageWarning(isAffected: boolean[], problem: string): string[] {
  const numbers = isAffected.flatMap((affected, at) => (affected ? [at + 1] : []));
  const more = numbers.length > pagesNamed ? ` and ${numbers.length - pagesNamed} more` : '';
  const named = `${numbers.length > 1 ? 'pages' : 'page'} ${numbers.slice(0, pagesNamed).join(', ')}${more}`;
  return numbers.length ? [`Nothing was read from ${named} of ${isAffected.length}: ${problem}.`] : [];
}

async function factsOf(pdf: Pdf, firstPage: Paragraph[] = []): Promise<Pick<Converted, 'title' | 'date'>> {
  const info = ((await pdf.getMetadata().catch(() => undefined))?.info ?? {}) as Record<string, unknown>;
  const stated = String(info.Title ?? '').trim();
  const [largest] = firstPage.filter(({ size }) => size).sort((a, b) => (b.size ?? 0) - (a.size ?? 0));
  const day = String(info.ModDate ?? info.CreationDate).replace(/^(?:D:)?(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3');
  return { title: noTitle.test(stated) ? largest?.text : stated, date: parseDocumentDate(day) };
}

export async function readPdf(bytes: Buffer): Promise<Converted> {
  supplyNewerBuiltins();
  // Loaded first, so that a failure to load is not blamed on the file.
  await getResolvedPDFJS();
  let lacksCharacterMap = false;
  // PDF.js asks this for the fonts and character maps that a file does not embed. None are shipped.
  class BinaryDataFactory {
    async fetch({ kind }: { kind: string }): Promise<never> {
      lacksCharacterMap ||= kind === 'cMapUrl';
      throw new Error('Not available.');
    }
  }
  const options = {
    verbosity: 0,
    maxImageSize: 0,
    useWasm: false,
    useWorkerFetch: false,
    disableFontFace: true,
    BinaryDataFactory,
  };
  const pdf = await getDocumentProxy(new Uint8Array(bytes), options).catch((cause: Error) => {
    throw cause.name === 'PasswordException' || /encrypt/i.test(cause.message) ? encrypted : damaged;
  });
  try {
    const read: (Page | undefined)[] = [];
    for (let number = 1; number <= pdf.numPages; number++) read.push(await readPage(pdf, number));
    const isGarbled = read.map((page) => !!page?.lines.length && !isLegible(page.lines));
    const pages = read.map((page, at) => (page && !isGarbled[at] ? page : { lines: [], height: 0 }));
    const typography = typographyOf(pages.flatMap(({ lines }) => lines));
    const lines = withoutRunningLines(pages, typography.bodySize);
    const hasFontFault = lacksCharacterMap || isGarbled.includes(true);

    if (lines.every(({ length }) => length === 0)) {
      if (read.every((page) => !page)) throw damaged;
      if (hasFontFault) throw new HoldoverError('invalid_input', `The PDF ${unmappedFont}`);
      throw new HoldoverError(
        'invalid_input',
        'The PDF has no text, so it is probably scanned.',
        'Run OCR on it first.',
      );
    }
    const paragraphs = lines.map((ofPage) => paragraphsOf(ofPage, typography));
    const isScanned: boolean[] = [];
    for (const [at, { length }] of lines.entries())
      isScanned.push(length === 0 && !!read[at] && !isGarbled[at] && (await isPictured(pdf, at + 1).catch(() => true)));
    const isDamaged = read.map((page) => !page);
    return {
      ...(await factsOf(pdf, paragraphs[0])),
      text: pagesAsMarkdown(paragraphs),
      warnings: [
        ...pageWarning(isScanned, 'scanned, or only a picture'),
        ...pageWarning(isDamaged, 'damaged'),
        ...(hasFontFault ? [`Some text is missing: the PDF ${unmappedFont}`] : []),
      ],
    };
  } finally {
    await pdf.loadingTask.destroy();
  }
}
