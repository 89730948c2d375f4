/** A sum that cancels to this share of its largest term is zero but for rounding. */
const CANCELLATION = 1e-12;

/** A sparse vector that is built by adding to it. Of its `size` indices, some may be zero again. */
export class SparseSum {
  size = 0;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  private readonly largestTerm: Float64Array;

  constructor(size: number) {
    this.indices = new Int32Array(size);
    this.values = new Float64Array(size);
    this.largestTerm = new Float64Array(size);
  }

  add(index: number, term: number): void {
    if (term === 0) return;
    const before = this.largestTerm[index];
    if (before === 0) this.indices[this.size++] = index;
    const largest = Math.max(before, Math.abs(term));
    const sum = this.values[index] + term;
    this.largestTerm[index] = largest;
    this.values[index] = Math.abs(sum) > CANCELLATION * largest ? sum : 0;
  }

  addMultiple(indices: Int32Array, values: Float64Array, factor: number): void {
    for (let k = 0; k < indices.length; k++) this.add(indices[k], factor * values[k]);
  }

  clear(): void {
    const { indices, values, largestTerm } = this;
    for (let k = 0; k < this.size; k++) {
      values[indices[k]] = 0;
      largestTerm[indices[k]] = 0;
    }
    this.size = 0;
  }
}
