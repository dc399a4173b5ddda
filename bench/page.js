// Writes figures into docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = new URL('../docs/performance.md', import.meta.url);

export const rounded = (value) => (value === undefined ? '–' : Number(value.toPrecision(3)).toLocaleString('en'));

export const table = (header, rows) =>
  [header, header.map((_, index) => (index ? '--:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

/** Puts each section between the comments that have its name, and prints it. */
export function writeSections(sections) {
  const replace = (old, open, name, close) => (name in sections ? `${open}\n\n${sections[name]}\n\n${close}` : old);
  writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(/(<!-- (\w+) -->)[^]*?(<!-- \/\2 -->)/g, replace));
  console.log(Object.values(sections).join('\n\n'));
}
