// The figures of Hu Yuting, "Exact Separation Algorithms for 0-1 Knapsack Problems" (2023).

/** For each row of a table: its "#", then each setting's figures in the order of the columns. */
export interface ThesisTable {
  readonly settings: readonly string[];
  readonly rows: Readonly<Record<string, readonly [count: number, ...figures: number[][]]>>;
}

/** Solved, nodes, seconds. */
export const TABLE_3_6: ThesisTable = {
  settings: ["EXACT", "AGG1", "AGG2"],
  rows: {
    0.4: [20, [20, 16361, 6.51], [20, 14593, 6.02], [20, 13094, 5.52]],
    0.5: [20, [20, 125478, 33.88], [20, 104492, 28.33], [20, 101228, 27.6]],
    0.6: [20, [20, 259877, 64.33], [20, 238878, 57.3], [20, 235736, 53.87]],
    0.7: [19, [19, 1291851, 266.14], [19, 1177005, 239.44], [19, 1138961, 228.26]],
  },
};

/** Effect, nodes, seconds. */
export const TABLE_3_7: ThesisTable = {
  settings: ["EXACT", "AGG1", "AGG2"],
  rows: {
    0.4: [3, [NaN, 25807, 8.1], [2, 20533, 6.36], [3, 19094, 5.02]],
    0.5: [9, [NaN, 125478, 58.88], [2, 104492, 32.23], [9, 101228, 31.34]],
    0.6: [14, [NaN, 378944, 90.18], [3, 351602, 83.63], [13, 350421, 81.09]],
    0.7: [14, [NaN, 1585966, 311.89], [5, 1445354, 266.72], [15, 1367620, 258.96]],
  },
};

/** Solved, nodes, seconds. */
export const TABLE_4_6: ThesisTable = {
  settings: ["baseline", "GUBEXACT"],
  rows: {
    0.1: [8, [7, 129620, 882.07], [8, 69823, 408.03]],
    0.2: [8, [7, 83604, 570.68], [8, 23516, 180.19]],
    0.3: [8, [7, 29017, 453.85], [8, 8063, 149.77]],
    0.4: [8, [7, 29560, 390.55], [8, 17101, 205.56]],
    0.5: [9, [9, 13760, 277.1], [9, 8503, 209.58]],
  },
};

/** Solved, nodes, seconds, gap closed in percent. */
export const TABLE_4_8: ThesisTable = {
  settings: ["baseline", "GUBEXACT"],
  rows: {
    50: [20, [20, 2492, 5.2, 12.98], [20, 210, 3.08, 20.03]],
    70: [20, [20, 1032, 35.32, 11.4], [20, 439, 8.26, 17.23]],
    90: [17, [16, 20968, 219.8, 7.12], [15, 3813, 127.33, 13.79]],
    100: [15, [15, 99468, 1102.35, 5.84], [15, 38595, 594.66, 7.03]],
    110: [14, [13, 115953, 1203.35, 3.16], [13, 47843, 764.71, 4.46]],
    120: [12, [11, 101395, 1272.76, 2.83], [12, 40438, 932.15, 4.33]],
  },
};
