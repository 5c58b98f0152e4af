import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure } from './report.js';

export interface Mark {
  readonly label: string;
  readonly bits: number;
  readonly seconds: number;
  readonly isOurs: boolean;
}

const [WIDTH, HEIGHT, LEFT, TOP, PLOT_WIDTH, PLOT_HEIGHT] = [420, 300, 62, 36, 335, 215];

function panel(title: string, marks: readonly Mark[], index: number): string {
  const microseconds = marks.map(({ seconds }) => Math.log10(1e6 * seconds));
  const [low, high] = [Math.floor(Math.min(...microseconds)), Math.ceil(Math.max(...microseconds))];
  const most = 10 * Math.ceil(Math.max(...marks.map(({ bits }) => bits)) / 8);
  const x = (bits: number): string => (LEFT + (PLOT_WIDTH * bits) / most).toFixed(1);
  const y = (log: number): string => (TOP + (PLOT_HEIGHT * (high - log)) / (high - low)).toFixed(1);
  const decades = Array.from({ length: high - low + 1 }, (_, step) => low + step);
  return [
    `<g transform="translate(${WIDTH * (index % 2)} ${HEIGHT * (index >> 1)})">`,
    `<text x="${LEFT}" y="22" font-weight="bold" font-size="13">${title}</text>`,
    ...decades.map(
      (log) =>
        `<path d="M${LEFT} ${y(log)}h${PLOT_WIDTH}" stroke="#ddd"/><text x="${LEFT - 6}" y="${y(log)}" dy="4" text-anchor="end">${figure(10 ** log)} µs</text>`,
    ),
    ...[0, 1, 2, 3, 4, 5].map(
      (step) =>
        `<text x="${x((most * step) / 5)}" y="${TOP + PLOT_HEIGHT + 16}" text-anchor="middle">${(most * step) / 5}</text>`,
    ),
    `<text x="${x(most / 2)}" y="${TOP + PLOT_HEIGHT + 33}" text-anchor="middle">bits a point</text>`,
    ...marks.map(
      ({ label, bits, isOurs }, at) =>
        `<g fill="${isOurs ? '#0b63c4' : '#b4490f'}"><circle cx="${x(bits)}" cy="${y(microseconds[at])}" r="3.5"/><text x="${x(bits)}" y="${y(microseconds[at])}" dx="6" dy="4">${label}</text></g>`,
    ),
    '</g>',
  ].join('\n');
}

/** Writes space against time, a panel for each data set, into the folder that `K2GRAPH_PLOTS` names. */
export function savePlot(name: string, panels: Readonly<Record<string, readonly Mark[]>>): void {
  const folder = process.env.K2GRAPH_PLOTS;
  if (folder === undefined) return;
  const drawn = Object.entries(panels).map(([title, marks], index) => panel(title, marks, index));
  const size = `width="${2 * WIDTH}" height="${HEIGHT * Math.ceil(drawn.length / 2)}"`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${name}.svg`),
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="11">\n<rect ${size} fill="#fff"/>\n${drawn.join('\n')}\n</svg>\n`,
  );
}
