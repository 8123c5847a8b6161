export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function inSeries(count, measure) {
  const results = [];
  while (results.length < count) results.push(await measure(results.length));
  return results;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

/**
 * The median time of each of some `ways` of doing the same job. They take turns in going first, so that noise and
 * warm caches favour none. The first third of the items only warms them up.
 */
export async function inTurns(items, ways) {
  const names = Object.keys(ways);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (const [place, item] of items.entries()) {
    for (const name of names.map((_, turn) => names[(place + turn) % names.length])) {
      const time = await timed(() => ways[name](item));
      if (place >= items.length / 3) times[name].push(time);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(times[name])]));
}
