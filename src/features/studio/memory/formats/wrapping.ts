const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const fullWidth = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u30ff\uff00-\uff60—…]/u;
/** A line may break after a space, a slash or a hyphen in a word, and between wide characters, but not before their punctuation. */
const breaks =
  /(?<=[ /]|\D-)|(?<=[\p{sc=Han}\u3001\u3002\u3040-\u30ff\uff0c])(?![\u3001\u3002\u300d\uff01-\uff1f\p{M}])/u;
const widths: [RegExp, number][] = [
  [/\p{Extended_Pictographic}|\p{Regional_Indicator}/u, 1.3],
  [fullWidth, 1],
  [/[ ijl.,:;'!|’]/, 0.29],
  [/[ftrI()[\]/-]/, 0.38],
  [/[mwMW@%]/, 0.92],
  [/[a-z\d]/, 0.57],
];

const charactersOf = (text: string): string[] => Array.from(graphemes.segment(text), ({ segment }) => segment);

/** In ems, for a sans-serif font. The reader's font is unknown, so this errs on the wide side. */
export function widthOf(text: string): number {
  return charactersOf(text).reduce((sum, one) => sum + (widths.find(([kind]) => kind.test(one))?.[1] ?? 0.72), 0);
}

function shortened(line: string, width: number): string {
  const kept = charactersOf(line);
  while (kept.length > 0 && widthOf(`${kept.join('')}…`) > width) kept.pop();
  return `${kept.join('').trimEnd()}…`;
}

/** Lines of at most `width` ems. If there would be more than `most`, the last ends in an ellipsis. */
export function wrap(text: string, width: number, most = Infinity): string[] {
  const lines = [''];
  let used = 0;
  for (const word of text.split(breaks)) {
    for (const piece of widthOf(word.trimEnd()) > width ? charactersOf(word) : [word]) {
      if (used > 0 && used + widthOf(piece.trimEnd()) > width && piece !== ' ') {
        const last = lines.pop()?.trimEnd() ?? '';
        if (lines.length + 1 === most) return [...lines, shortened(last, width)];
        lines.push(last, '');
        used = 0;
      }
      lines[lines.length - 1] += piece;
      used += widthOf(piece);
    }
  }
  return lines.map((line) => line.trimEnd());
}
