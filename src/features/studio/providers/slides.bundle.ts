import PptxGenJS from 'pptxgenjs';
import { type Deck, type Point, slideMeasures as page } from '../memory/deck';

const colours = { ink: '1C2330', soft: '4A5464', accent: '2563C9', caveat: '8A4B00', cover: '16233B' };
const inches = (points: number): number => points / 72;
const band = (top: number, height: number): { x: number; y: number; w: number; h: number } => ({
  x: inches(page.margin),
  y: inches(top),
  w: inches(page.width - 2 * page.margin),
  h: inches(height),
});

type Placeholder = PptxGenJS.PlaceholderProps;

/** Titles and bodies are placeholders, so that the outline view, screen readers and a change of design all work. */
const placeholder = (options: Placeholder): { placeholder: { options: Placeholder; text: string } } => ({
  placeholder: { options: { align: 'left', margin: 0, ...options }, text: '' },
});

function defineLayouts(file: PptxGenJS): void {
  file.defineSlideMaster({
    title: 'Cover',
    background: { color: colours.cover },
    objects: [
      placeholder({ name: 'title', type: 'title', ...band(60, 230), fontSize: 38, color: 'FFFFFF', valign: 'bottom' }),
      { rect: { ...band(304, 4), w: 1.2, fill: { color: '6EA8FE' } } },
      placeholder({ name: 'body', type: 'body', ...band(324, 130), fontSize: 18, color: 'D5DCE8', valign: 'top' }),
    ],
  });
  const title = { fontSize: page.titleSize, color: colours.accent, bold: true, valign: 'middle' } as const;
  file.defineSlideMaster({
    title: 'Points',
    background: { color: 'FFFFFF' },
    slideNumber: { x: inches(page.width - 48), y: inches(page.height - 34), fontSize: 10, color: colours.soft },
    objects: [
      { rect: { x: 0, y: 0, w: inches(10), h: '100%', fill: { color: colours.accent } } },
      placeholder({ name: 'title', type: 'title', ...band(32, 56), ...title }),
      placeholder({ name: 'body', type: 'body', ...band(page.bodyTop, page.bodyHeight), valign: 'top' }),
    ],
  });
}

function paragraphsOf({ heading, caveat, text, bullets }: Point): PptxGenJS.TextProps[] {
  const headed = {
    fontSize: page.headingSize,
    bold: Boolean(text || bullets.length),
    color: colours.ink,
    paraSpaceBefore: page.gap,
  };
  return [
    { text: heading, options: headed },
    { text: caveat, options: { fontSize: page.caveatSize, italic: true, color: colours.caveat } },
    { text, options: { fontSize: page.textSize, color: colours.soft } },
    ...bullets.map((item) => ({
      text: item,
      options: { fontSize: page.bulletSize, color: colours.soft, bullet: { indent: page.bulletIndent } },
    })),
  ].flatMap((run) => (run.text ? { ...run, options: { ...run.options, breakLine: true } } : []));
}

export async function writeDeck({ title, subtitle, slides }: Deck): Promise<Uint8Array> {
  const file = new PptxGenJS();
  Object.assign(file, { layout: 'LAYOUT_WIDE', title, subject: subtitle, author: 'Holdover', company: '' });
  file.theme = { headFontFace: 'Arial', bodyFontFace: 'Arial' };
  defineLayouts(file);
  file
    .addSlide({ masterName: 'Cover' })
    .addText(title, { placeholder: 'title' })
    .addText(subtitle, { placeholder: 'body' });
  const small = { fontSize: page.footerSize, color: colours.soft, margin: 0, valign: 'bottom' } as const;
  for (const { title, points, footer, notes } of slides) {
    const slide = file.addSlide({ masterName: 'Points' });
    slide.addText(title, { placeholder: 'title' }).addText(points.flatMap(paragraphsOf), { placeholder: 'body' });
    if (footer) slide.addText(footer, { ...band(page.height - 62, 46), ...small });
    slide.addNotes(notes);
  }
  return (await file.stream({ compression: true })) as Uint8Array;
}
