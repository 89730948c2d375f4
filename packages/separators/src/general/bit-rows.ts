/** A matrix of bits, stored by row. */
export class BitRows {
  readonly words: number;
  readonly bits: Int32Array;

  constructor(numRows: number, numCols: number) {
    this.words = (numCols + 31) >> 5;
    this.bits = new Int32Array(numRows * this.words);
  }

  has(row: number, column: number): boolean {
    return ((this.bits[row * this.words + (column >> 5)] >>> (column & 31)) & 1) === 1;
  }

  set(row: number, column: number): void {
    this.bits[row * this.words + (column >> 5)] |= 1 << (column & 31);
  }

  /** Adds row `source` to row `target`, modulo 2. */
  addRow(target: number, source: number): void {
    const { bits, words } = this;
    for (let w = 0; w < words; w++) bits[target * words + w] ^= bits[source * words + w];
  }

  /** The columns set in a row, in rising order. */
  columnsOf(row: number): number[] {
    const { bits, words } = this;
    const columns: number[] = [];
    for (let w = 0; w < words; w++) {
      for (let rest = bits[row * words + w]; rest !== 0; rest &= rest - 1) {
        columns.push(32 * w + 31 - Math.clz32(rest & -rest));
      }
    }
    return columns;
  }
}
