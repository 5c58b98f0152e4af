/** Just enough SVG. All text passes through `escaped`. */
import { printable } from './labels.js';

export const [INK, MUTED, RULE, ACCENT] = ['#1c2330', '#5b6575', '#c9ced6', '#0b7a8a'];
export const CONTRAST = '#d9572b';
export const [FONT, FONT_SIZE] = ['DejaVu Sans', 12];
const [TITLE_SIZE, SUBTITLE_SIZE, RIGHT_MARGIN] = [20, 13, 24];

type Attributes = Readonly<Record<string, string | number>>;

const escaped = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** `children` is markup. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const listed = Object.entries(attributes).map(
    ([attribute, value]) =>
      ` ${attribute}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return `<${name}${listed.join('')}${children.length > 0 ? `>${children.join('')}</${name}>` : '/>'}`;
}

export function text(x: number, y: number, content: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escaped(content));
}

export const tooltip = (content: string): string => element('title', {}, escaped(content));

export function line(x1: number, y1: number, x2: number, y2: number, stroke: string = MUTED): string {
  return element('line', { x1, y1, x2, y2, stroke });
}

export const turned = (degrees: number, x: number, y: number): Attributes => ({
  transform: `rotate(${degrees} ${x.toFixed(2)} ${y.toFixed(2)})`,
});

/** Centred on the point. That of a vertical axis reads upward. */
export const axisTitle = (x: number, y: number, content: string, isVertical: boolean = false): string =>
  text(x, y, content, {
    'text-anchor': 'middle',
    fill: MUTED,
    'font-size': 13,
    ...(isVertical && turned(-90, x, y)),
  });

/** At least the width in DejaVu Sans, which is wider than the fonts that stand in for it. */
export function textWidth(content: string, fontSize: number = FONT_SIZE): number {
  const ems = Array.from(content, (letter): number =>
    /[ijlI.,:'/ ]/.test(letter)
      ? 0.34
      : /[frt-]/.test(letter)
        ? 0.42
        : /[a-ln-vx-z\d]/.test(letter)
          ? 0.64
          : /[A-LN-VX-Z]/.test(letter)
            ? 0.79
            : 1,
  );
  return fontSize * ems.reduce((sum, em) => sum + em, 0);
}

export interface Heading {
  readonly title: string;
  readonly subtitle: string;
  readonly left: number;
}

/** It is wider than `leastWidth` where the heading needs that. */
export function figure(
  leastWidth: number,
  height: number,
  { title, subtitle, left }: Heading,
  parts: readonly string[],
): string {
  const headingWidth = Math.max(textWidth(title, TITLE_SIZE), textWidth(subtitle, SUBTITLE_SIZE));
  const width = Math.ceil(Math.max(leastWidth, left + headingWidth + RIGHT_MARGIN));
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': `${FONT}, Verdana, sans-serif`,
    'font-size': FONT_SIZE,
    fill: INK,
  };
  const all = [
    tooltip(title),
    element('rect', { width, height, fill: '#fff' }),
    text(left, 36, title, { 'font-size': TITLE_SIZE }),
    text(left, 58, subtitle, { 'font-size': SUBTITLE_SIZE, fill: MUTED }),
    ...parts,
  ];
  return `${element('svg', root, '\n', ...all.map((part) => `${part}\n`))}\n`;
}
