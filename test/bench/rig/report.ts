const WIDTHS = [58, 12, 12, 8, 10, 7];

const line = (...cells) =>
  console.log(
    cells
      .map((cell, at) => (at ? cell.padStart(WIDTHS[at]) : cell.padEnd(WIDTHS[at])))
      .join('')
      .trimEnd(),
  );

const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

const amount = (value, unit) =>
  unit === 'ms' && value >= 1000 ? amount(value / 1000, 's') : `${figure(value)} ${unit}`;

function verdict(value, { atMost, atLeast }, unit) {
  if (atMost === undefined && atLeast === undefined) return [];
  const met = atMost === undefined ? value >= atLeast : value <= atMost;
  return [`${atMost === undefined ? '≥' : '≤'} ${atMost ?? atLeast}${unit}`, met ? 'met' : 'MISSED'];
}

export function heading(title, base = 'Floor', comparison = 'Ratio') {
  console.log();
  line(title, 'Cadre', base, comparison, 'Target');
}

export function ratio(work, { cadre, floor }, { unit = 'ms', ...target } = {}) {
  const times = cadre / floor;
  line(
    work,
    amount(cadre, unit),
    amount(floor, unit),
    `${times.toFixed(2)}×`,
    ...verdict(times, target, '×'),
  );
}

export function absolute(work, value, { unit = 'ms', ...target } = {}) {
  line(work, amount(value, unit), '', '', ...verdict(value, target, ` ${unit}`));
}

/** Also shows the first few misses of a line that falls short. */
export function share(work, tallies, atLeast) {
  const asked = tallies.reduce((sum, tally) => sum + tally.asked, 0);
  const misses = tallies.flatMap((tally) => tally.misses);
  const percent = 100 * (1 - misses.length / asked);
  line(work, `${percent.toFixed(1)}%`, asked.toLocaleString('en'), '', ...verdict(percent, { atLeast }, '%'));
  if (percent < atLeast) for (const { typed, first } of misses.slice(0, 5)) line(`    ${typed} → ${first}`);
}
