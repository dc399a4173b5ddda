const [ROW, LABEL, BAR, PANEL] = [18, 130, 190, 390];

function panel({ title, bars }, x, y) {
  const slowest = Math.max(...bars.map(([, ratio]) => ratio));
  const rows = bars.map(([name, ratio], index) => {
    const top = y + ROW * (index + 1);
    const width = Math.round((ratio / slowest) * BAR);
    return `<text x="${x}" y="${top + 12}">${name}</text>
<rect x="${x + LABEL}" y="${top + 2}" width="${width}" height="${ROW - 5}" fill="${name.startsWith('propshape') ? '#1f6feb' : '#9aa4af'}"/>
<text x="${x + LABEL + width + 5}" y="${top + 12}">${ratio.toFixed(2)}</text>`;
  });
  return [`<text x="${x}" y="${y + 10}" font-weight="bold">${title}</text>`, ...rows].join('\n');
}

/** Bar charts in columns. Each is `{ title, bars: [name, ratio][] }`. */
export function chart(columns) {
  const height = ROW * (Math.max(...columns.flat().map(({ bars }) => bars.length)) + 2);
  const panels = columns.flatMap((column, across) =>
    column.map((one, down) => panel(one, 10 + across * PANEL, 36 + down * height)),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${columns.length * PANEL}" height="${columns[0].length * height + 30}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="18">Time with default settings, as a ratio to the fastest peer. Shorter is better.</text>
${panels.join('\n')}
</svg>
`;
}
