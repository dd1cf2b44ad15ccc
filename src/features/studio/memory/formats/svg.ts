type Attributes = Record<string, string | number>;

export const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** `children` are markup. Text goes through `escaped` first. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Math.round(value * 10) / 10 : escaped(value)}"`,
  );
  return `<${name}${written.join('')}>${children.join('')}</${name}>\n`;
}

export interface TextBlock {
  lines: string[];
  size: number;
  style: Attributes;
}

const leading = 1.35;

export const heightOf = (blocks: TextBlock[]): number =>
  blocks.reduce((sum, { lines, size }) => sum + lines.length * size * leading, 0);

/** The blocks one below the other, from `top` down. */
export function textElements(blocks: TextBlock[], x: number, top: number): string {
  let y = top;
  const elements = blocks.flatMap(({ lines, size, style }) =>
    lines.map((line) => {
      y += size * leading;
      return element('text', { x, y: y - size * (leading - 1), 'font-size': size, ...style }, escaped(line));
    }),
  );
  return elements.join('');
}
