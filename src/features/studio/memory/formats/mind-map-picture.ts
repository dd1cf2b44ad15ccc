import { type Entry, type Fact, inline, type Outline, type Theme, withoutBackticks } from '../outline';
import { basisOf, openingOf, titleOf } from './rendering';
import { citedPlace, describeSource, type Sources } from './sources';
import { element, escaped, heightOf, type TextBlock, textElements } from './svg';
import { wrap } from './wrapping';

interface Branch {
  colour: string;
  label: TextBlock[];
  leaves: { blocks: TextBlock[]; tip: string }[];
  height: number;
}

/** Each bears white text, and shows on both backgrounds. */
const colours = ['#2563c9', '#b4530a', '#0f7b5f', '#a23aa6', '#c23349', '#0e7490', '#6554d1', '#5f7412'];
/** The picture brings its own background, so it reads also in a viewer that ignores this. */
const darkStyle =
  '@media (prefers-color-scheme:dark){.page{fill:#1b1e24}.card{fill:#272b33}.ink{fill:#eceff4}.soft{fill:#b9c0cc}.caveat{fill:#f2bd63}}';
const ink = { class: 'ink', fill: '#1c2330', 'font-weight': 600 };
const soft = { class: 'soft', fill: '#4a5464' };
const amber = { class: 'caveat', fill: '#8a4b00', 'font-style': 'italic' };
const onColour = { fill: '#fff', 'font-weight': 600, 'text-anchor': 'middle' };

const widths = { centre: 170, theme: 170, leaf: 420 };
const [pad, leafGap, branchGap, link, margin] = [9, 6, 22, 44, 24];
const themeOffset = widths.centre / 2 + link;
const leafOffset = themeOffset + widths.theme + link;
/** About two lines. */
const leafLength = 130;
/** A map that is no taller than this keeps to one side, and so can be read at the width of an editor. */
const oneSidedHeight = 900;
const halfWidth = leafOffset + widths.leaf + margin;
/** Room for a font that is wider than Arial, and for bold. */
const slack = { regular: 1.07, bold: 1.2 };

function block(text: string, size: number, width: number, most: number, style: TextBlock['style']): TextBlock {
  const ems = (width - 2 * pad) / size / ('font-weight' in style ? slack.bold : slack.regular);
  return { size, style, lines: text ? wrap(withoutBackticks(text), ems, most) : [] };
}

const boxHeight = (blocks: TextBlock[]): number => heightOf(blocks) + 2 * pad;

/** A table's rows would not fit, but their names tell what it is about. */
function leafText(gist: Fact): string {
  const [[column] = [], ...rows] = gist.text ? [] : (gist.table ?? []);
  const names = rows.map(([name]) => name).filter(Boolean);
  const isNamed = names.some((name) => /\p{L}/u.test(name ?? ''));
  return isNamed ? [column, names.join(', ')].filter(Boolean).join(': ') : openingOf(gist, leafLength);
}

function leafOf(entry: Entry, sources: Sources): Branch['leaves'][number] {
  const { title, gist, caveat = '' } = entry;
  const blocks = [
    block(`${sources.marks(gist)} ${title}`, 14, widths.leaf, 2, ink),
    block(leafText(gist), 12, widths.leaf, 3, soft),
    block(caveat, 12, widths.leaf, 2, amber),
  ];
  return { blocks, tip: [title, withoutBackticks(inline(gist)), ...sources.of(gist).map(describeSource)].join('\n') };
}

function branchOf(theme: Theme, place: number, sources: Sources): Branch {
  const label = [block(theme.label, 15, widths.theme, 4, onColour)];
  const leaves = theme.entries.map((entry) => leafOf(entry, sources));
  const stacked = leaves.reduce((sum, { blocks }) => sum + boxHeight(blocks) + leafGap, -leafGap);
  return { label, leaves, colour: colours[place % colours.length] ?? '', height: Math.max(stacked, boxHeight(label)) };
}

function curve([x1, y1]: [number, number], [x2, y2]: [number, number], stroke: string, width: number): string {
  const [middle, from, to] = [(x1 + x2) / 2, Math.round(y1), Math.round(y2)];
  const d = `M${x1} ${from}C${middle} ${from} ${middle} ${to} ${x2} ${to}`;
  return element('path', { d, stroke, fill: 'none', 'stroke-width': width });
}

function pill(blocks: TextBlock[], x: number, y: number, width: number, fill: string): string {
  const height = boxHeight(blocks);
  const box = element('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 12, fill });
  return box + textElements(blocks, x, y - height / 2 + pad);
}

const sideHeight = (branches: Branch[]): number => branches.reduce((sum, { height }) => sum + height + branchGap, 0);

/** The branches to the right of the centre, or with a `side` of -1 to its left. */
function drawSide(branches: Branch[], side: number): string[] {
  let top = (branchGap - sideHeight(branches)) / 2;
  return branches.flatMap(({ colour, label, leaves, height }) => {
    const middle = top + height / 2;
    const x = side > 0 ? leafOffset : -leafOffset - widths.leaf;
    let y = top;
    top += height + branchGap;
    const drawn = leaves.map(({ blocks, tip }) => {
      const box = { x, y, width: widths.leaf, height: boxHeight(blocks), rx: 6 };
      y += box.height + leafGap;
      const card = element('rect', { ...box, class: 'card', fill: '#fff', stroke: colour });
      const twig = curve(
        [side * (leafOffset - link), middle],
        [side * leafOffset, box.y + box.height / 2],
        colour,
        1.5,
      );
      return (
        twig + element('g', {}, element('title', {}, escaped(tip)), card, textElements(blocks, x + pad, box.y + pad))
      );
    });
    const limb = curve([side * (themeOffset - link), 0], [side * themeOffset, middle], colour, 3);
    return [limb, ...drawn, pill(label, side * (themeOffset + widths.theme / 2), middle, widths.theme, colour)];
  });
}

/** Right first, then left, divided where the two come closest in height. */
function sidesOf(branches: Branch[]): [Branch[], Branch[]] {
  if (sideHeight(branches) <= oneSidedHeight) return [branches, []];
  const tallest = (at: number): number => Math.max(sideHeight(branches.slice(0, at)), sideHeight(branches.slice(at)));
  const cut = branches.reduce((best, _, at) => (tallest(at + 1) < tallest(best) ? at + 1 : best), 1);
  return [branches.slice(0, cut), branches.slice(cut)];
}

/** A mind map as SVG, with its sources beneath it. It holds no script and no link. */
export function mindMapPicture(outline: Outline, sources: Sources): string {
  const [right, left] = sidesOf(outline.themes.map((theme, place) => branchOf(theme, place, sources)));
  const centre = [block(outline.topic ?? outline.project, 19, widths.centre, 6, onColour)];
  const half = Math.max(sideHeight(right), sideHeight(left), boxHeight(centre)) / 2 + margin;
  const x = left.length ? -halfWidth : -widths.centre / 2 - margin;
  const width = halfWidth - x;

  const columnWidth = (width - 2 * margin) / (left.length ? 2 : 1);
  const listed = sources.all.map((cited) => block(citedPlace(cited), 11, columnWidth, 3, soft));
  const firstColumn = listed.splice(0, left.length ? Math.ceil(listed.length / 2) : listed.length);
  const basis = [block(basisOf(outline), 12, width - 2 * margin, 3, ink)];
  const listTop = half + heightOf(basis) + pad;
  const height = half + listTop + Math.max(heightOf(firstColumn), heightOf(listed)) + margin;

  const viewBox = [x, -half, width, height].map(Math.round).join(' ');
  const font = "Helvetica, Arial, 'Liberation Sans', sans-serif";
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', viewBox, width, height: Math.round(height), 'font-family': font },
    element('title', {}, escaped(titleOf(outline))),
    element('style', {}, darkStyle),
    element('rect', { class: 'page', x, y: -half - 1, width, height: height + 2, fill: '#f6f7f9' }),
    ...drawSide(right, 1),
    ...drawSide(left, -1),
    pill(centre, 0, 0, widths.centre, '#475569'),
    textElements(basis, x + margin, half),
    textElements(firstColumn, x + margin, listTop),
    textElements(listed, x + margin + columnWidth, listTop),
  );
}
