/** A seeded random number generator: the same seed gives the same sequence on every machine. */
export function createRandom(seed = 1) {
  let state = scramble(seed);
  const next = () => scramble((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
  const below = (limit) => Math.floor(next() * limit);
  return {
    /** A number from 0 (inclusive) to 1 (exclusive). */
    next,
    below,
    /** A whole number, both ends included. */
    between: (min, max) => min + below(max - min + 1),
    chance: (probability) => next() < probability,
    pick: (items) => items[below(items.length)],
    /** A shuffled copy. */
    shuffle: (items) => shuffled(items, below),
  };
}

/** Returns `(random) => item`, which draws each item in proportion to its weight. */
export function weighted(items, weightOf) {
  let total = 0;
  const bounds = items.map((item, index) => (total += weightOf(item, index)));
  return (random) => items[firstAbove(bounds, random.next() * total)];
}

const PERCENTILES = [0, 10, 25, 50, 75, 90, 99, 100];

/**
 * Returns `(random) => whole number`, distributed by the given minimum, p10, p25, median, p75, p90, p99 and maximum.
 */
export function fromPercentiles(...values) {
  return (random) => {
    const percentile = random.next() * 100;
    const upper = firstAbove(PERCENTILES, percentile);
    const fraction = (percentile - PERCENTILES[upper - 1]) / (PERCENTILES[upper] - PERCENTILES[upper - 1]);
    return Math.round(values[upper - 1] + fraction * (values[upper] - values[upper - 1]));
  };
}

/** Draws until there are `count` different values, so `draw` must be able to give that many. */
export function distinct(count, draw) {
  const values = new Set();
  while (values.size < count) values.add(draw());
  return [...values];
}

/** Mixes the bits (MurmurHash3's finaliser), so that neighbouring seeds give unrelated sequences. */
function scramble(bits) {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

function shuffled(items, below) {
  const copy = [...items];
  for (let last = copy.length - 1; last > 0; last--) {
    const other = below(last + 1);
    [copy[last], copy[other]] = [copy[other], copy[last]];
  }
  return copy;
}

function firstAbove(ascending, value) {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
