import type { Random } from "@knapcut/core";
import { lowestBit } from "./bits.js";
import type { Instance, Pattern } from "./instance.js";

/** Waiting items that one step considers; their subsets are told apart by a bit mask. */
const MAX_OFFERED = 6;
const MAX_ENTERING = 3;
/** Pairs are ejected only from bins of up to this many items, since there are so many pairs. */
const MAX_BIN_FOR_PAIRS = 12;
/** An item stays for at most this many steps before it may be ejected again. */
const MAX_TENURE = 10;
/** What a step of waiting adds to an item's value, as a share of a bin's worth. */
const WAITING_PREMIUM = 0.002;
const DECAY = 0.9;
const DECAY_STEPS = 100;

interface Bin {
  readonly types: number[];
  /** For each item, the first step at which it may leave. */
  readonly lockedUntil: number[];
  room: number;
}

/** Waiting items that could share a bin. */
interface Offer {
  readonly mask: number;
  readonly size: number;
  readonly weight: number;
  readonly value: number;
}

/**
 * Looks for a packing with one bin fewer. The items of one bin are set waiting; each step moves up
 * to three waiting items into a bin and ejects what is in their way, choosing the exchange that
 * leaves the least value waiting. An item gains value while it waits, so the awkward ones get placed
 * at the expense of easy ones.
 */
export class EjectionSearch {
  /** Passes through inner loops so far. */
  work = 0;
  private readonly instance: Instance;
  private readonly random: Random;
  private readonly baseValues: Float64Array;
  private readonly values: Float64Array;
  private readonly bins: Bin[];
  private readonly waiting: number[] = [];
  private step = 0;
  /** By falling value. */
  private offers: Offer[] = [];
  /** For each type, the offered items that it conflicts with. */
  private readonly clashes: Uint8Array;
  /** For each type, the offered items of that type: exchanging those would change nothing. */
  private readonly twins: Uint8Array;
  private bestGain = 0;
  private ties = 0;
  private bestBin = -1;
  private bestMask = 0;
  private readonly bestEjected: number[] = [];

  /** `values` says how much of a bin each type is worth. */
  constructor(instance: Instance, bins: readonly Pattern[], values: Float64Array, random: Random) {
    this.instance = instance;
    this.random = random;
    this.baseValues = values;
    this.values = values.slice();
    this.clashes = new Uint8Array(instance.size);
    this.twins = new Uint8Array(instance.size);
    this.bins = bins.map((types) => ({
      types: [...types],
      lockedUntil: types.map(() => 0),
      room: types.reduce((room, type) => room - instance.weights[type], instance.capacity),
    }));
    this.dropBin();
  }

  /** Searches until `work` reaches the limit. After a success it goes on with one bin fewer. */
  advance(workLimit: number): Pattern[] | undefined {
    while (this.waiting.length > 0 && this.work < workLimit) this.takeStep();
    if (this.waiting.length > 0) return undefined;
    const packing = this.bins.map((bin) => [...bin.types]);
    this.dropBin();
    return packing;
  }

  private dropBin(): void {
    const worth = this.bins.map(({ types }) =>
      types.reduce((sum, type) => sum + this.baseValues[type], 0),
    );
    const least = worth.reduce((best, value, bin) => (value < worth[best] ? bin : best), 0);
    for (const type of this.bins.splice(least, 1)[0].types) this.waiting.push(type);
  }

  private takeStep(): void {
    this.step++;
    this.prepareOffers();
    this.bestGain = -Infinity;
    this.bestBin = -1;
    for (let bin = 0; bin < this.bins.length; bin++) this.tryBin(bin);
    if (this.bestBin >= 0) this.exchange();
    if (this.bestGain <= 0) {
      for (const type of this.waiting) this.values[type] += WAITING_PREMIUM;
    }
    if (this.step % DECAY_STEPS === 0) {
      const { values, baseValues } = this;
      for (let type = 0; type < values.length; type++) {
        values[type] = baseValues[type] + DECAY * (values[type] - baseValues[type]);
      }
    }
  }

  /** Offers the first few waiting items, in a random order, alone and in every set that fits. */
  private prepareOffers(): void {
    const { instance, waiting, clashes, twins } = this;
    const { bits, words } = instance.conflicts;
    this.random.shuffle(waiting);
    clashes.fill(0);
    twins.fill(0);
    const offers: Offer[] = [{ mask: 0, size: 0, weight: 0, value: 0 }];
    for (let slot = 0; slot < Math.min(waiting.length, MAX_OFFERED); slot++) {
      const type = waiting[slot];
      for (let k = offers.length - 1; k >= 0; k--) {
        const { mask, size, weight, value } = offers[k];
        const fits = instance.weights[type] <= instance.capacity - weight;
        if (!fits || size === MAX_ENTERING || (mask & clashes[type]) !== 0) continue;
        offers.push({
          mask: mask | (1 << slot),
          size: size + 1,
          weight: weight + instance.weights[type],
          value: value + this.values[type],
        });
      }
      twins[type] |= 1 << slot;
      if (instance.exclusive[type]) clashes[type] |= 1 << slot;
      for (let word = 0; word < words; word++) {
        for (let rest = bits[type * words + word]; rest !== 0; rest &= rest - 1) {
          clashes[32 * word + lowestBit(rest)] |= 1 << slot;
        }
      }
    }
    this.offers = offers.slice(1).sort((a, b) => b.value - a.value);
    this.work += instance.size + 20 * offers.length;
  }

  /** Tries ejecting nothing, each item, each pair, and whatever it takes to admit one item. */
  private tryBin(bin: number): void {
    const { types, lockedUntil, room } = this.bins[bin];
    const { clashes, twins, values, step } = this;
    const { weights } = this.instance;
    const count = types.length;
    // The offered items that clash with at least one, two and three items of the bin.
    let once = 0;
    let twice = 0;
    let thrice = 0;
    for (let i = 0; i < count; i++) {
      const clash = clashes[types[i]];
      thrice |= twice & clash;
      twice |= once & clash;
      once |= clash;
    }
    const top = this.offers[0].value;
    if (this.admits(bin, room, 0, once)) this.bestEjected.length = 0;
    for (let i = 0; i < count; i++) {
      const a = types[i];
      if (lockedUntil[i] > step || top - values[a] < this.bestGain) continue;
      const barred = twice | (once & ~clashes[a]) | twins[a];
      if (this.admits(bin, room + weights[a], values[a], barred)) this.setEjected(i, -1);
      if (count > MAX_BIN_FOR_PAIRS) continue;
      for (let j = i + 1; j < count; j++) {
        const b = types[j];
        const loss = values[a] + values[b];
        if (lockedUntil[j] > step || top - loss < this.bestGain) continue;
        const stay = (twice & ~(clashes[a] & clashes[b])) | (once & ~(clashes[a] | clashes[b]));
        const freed = room + weights[a] + weights[b];
        if (this.admits(bin, freed, loss, thrice | stay | twins[a] | twins[b])) {
          this.setEjected(i, j);
        }
      }
    }
    this.work += 4 + count * Math.min(count, MAX_BIN_FOR_PAIRS);
    if (count > 2) this.tryClearing(bin);
  }

  /** Makes way for the first offered item: ejects its conflicts, then the lightest until it fits. */
  private tryClearing(bin: number): void {
    const { types, lockedUntil } = this.bins[bin];
    const { weights } = this.instance;
    const entering = this.waiting[0];
    let { room } = this.bins[bin];
    let loss = 0;
    const ejected = this.scratch;
    let count = 0;
    for (let i = 0; i < types.length; i++) {
      if ((this.clashes[types[i]] & 1) === 0) continue;
      if (lockedUntil[i] > this.step || types[i] === entering) return;
      ejected[count++] = i;
      room += weights[types[i]];
      loss += this.values[types[i]];
    }
    for (let i = 0; i < types.length && room < weights[entering]; i++) {
      const type = types[i];
      if (this.clashes[type] & 1 || lockedUntil[i] > this.step || type === entering) continue;
      ejected[count++] = i;
      room += weights[type];
      loss += this.values[type];
    }
    if (count < 2 || room < weights[entering]) return;
    if (this.prefers(bin, 1, this.values[entering] - loss)) {
      this.bestEjected.length = 0;
      for (let k = 0; k < count; k++) this.bestEjected.push(ejected[k]);
    }
  }
  private readonly scratch: number[] = [];

  /** Whether the best offer that fits in `room` and avoids `barred` is the best move so far. */
  private admits(bin: number, room: number, loss: number, barred: number): boolean {
    const { offers } = this;
    for (let k = 0; k < offers.length; k++) {
      const offer = offers[k];
      if (offer.value - loss < this.bestGain) return false;
      if (offer.weight <= room && (offer.mask & barred) === 0) {
        return this.prefers(bin, offer.mask, offer.value - loss);
      }
    }
    return false;
  }

  /** Keeps the better move; among equals, each is as likely to be kept. */
  private prefers(bin: number, mask: number, gain: number): boolean {
    if (gain < this.bestGain) return false;
    this.ties = gain > this.bestGain ? 1 : this.ties + 1;
    if (this.ties > 1 && this.random.next() * this.ties >= 1) return false;
    this.bestGain = gain;
    this.bestBin = bin;
    this.bestMask = mask;
    return true;
  }

  private setEjected(first: number, second: number): void {
    this.bestEjected.length = 0;
    this.bestEjected.push(first);
    if (second >= 0) this.bestEjected.push(second);
  }

  private exchange(): void {
    const { waiting } = this;
    const { weights } = this.instance;
    const bin = this.bins[this.bestBin];
    for (const position of this.bestEjected.sort((a, b) => b - a)) {
      const [type] = bin.types.splice(position, 1);
      bin.lockedUntil.splice(position, 1);
      bin.room += weights[type];
      waiting.push(type);
    }
    for (let slot = MAX_OFFERED - 1; slot >= 0; slot--) {
      if ((this.bestMask & (1 << slot)) === 0) continue;
      const [type] = waiting.splice(slot, 1);
      bin.types.push(type);
      bin.lockedUntil.push(this.step + 1 + this.random.integer(1, MAX_TENURE));
      bin.room -= weights[type];
    }
  }
}
