import { type Instance, inConflict, type Pattern, takeFrom, weightOf } from "./instance.js";

/**
 * How hard each type is to place, as a share of a bin: a blend of its weight and, to the given
 * degree from 0 to 1, of its conflicts.
 */
export function difficulties(instance: Instance, conflictShare: number): Float64Array {
  const { weights, capacity, conflicts, size } = instance;
  return weights.map(
    (weight, type) =>
      ((1 - conflictShare) * weight) / capacity + (conflictShare * conflicts.degrees[type]) / size,
  );
}

/**
 * Completes a packing: keeps the given bins, less any surplus copies, and puts each other item, the
 * most difficult first, into the first bin that admits it.
 */
export function firstFit(
  instance: Instance,
  difficulty: Float64Array,
  given: readonly Pattern[] = [],
): Pattern[] {
  const { weights, capacity } = instance;
  const left = instance.demand.slice();
  const bins = given.map((bin) => [...takeFrom(left, bin)]).filter((bin) => bin.length > 0);
  const rooms = bins.map((bin) => capacity - weightOf(instance, bin));
  for (const type of [...left.keys()].sort((a, b) => difficulty[b] - difficulty[a])) {
    const clashes = (other: number): boolean => inConflict(instance, type, other);
    // A bin that refused one copy refuses the next, so the scan goes on where it stopped.
    for (let bin = 0; left[type] > 0; left[type]--) {
      while (bin < bins.length && (rooms[bin] < weights[type] || bins[bin].some(clashes))) bin++;
      if (bin === bins.length) {
        bins.push([]);
        rooms.push(capacity);
      }
      bins[bin].push(type);
      rooms[bin] -= weights[type];
    }
  }
  return bins;
}
