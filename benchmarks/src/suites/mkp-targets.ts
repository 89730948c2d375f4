import { estimateText, fixed } from "../report/document.js";
import {
  type Instance,
  nodesOf,
  pairsOf,
  runByAll,
  runsOf,
  secondsOf,
  valuesOf,
} from "../report/instances.js";
import { arithmeticMean, type Estimate, pairedRatio } from "../report/statistics.js";
import { isSolved, type Run } from "../runner/job.js";
import { PEER_NAMES } from "./suite.js";
import { isProvedWithin, memoryTarget, type Target, targetForEach } from "./targets.js";
import { MKP_DENSITIES } from "./thesis-mkp.js";

export const ONE_THREAD = "knapcut";
export const TWO_THREADS = "two-threads";
export const JS_PEERS = ["glpk.js", "yalps", "javascript-lp-solver"] as const;

/** Generated instances at each density. */
export const SEEDS = 5;
export const RACE_SIZE = 35;
export const RACE_FILE = "mknapcb1";
export const PROOF_SIZE = 50;
/** Large enough for runs of over ten seconds, on which the second thread is measured. */
export const SPEEDUP_SIZE = 60;
export const PROOF_SECONDS = 120;
export const QUALITY_SECONDS = 10;

export const RACE_SETS = [`${RACE_SIZE}x${RACE_SIZE}`, RACE_FILE];
export const PROOF_SET = `${PROOF_SIZE}x${PROOF_SIZE}`;
export const SPEEDUP_SET = `${SPEEDUP_SIZE}x${SPEEDUP_SIZE}`;
export const QUALITY_SETS = ["mknapcb2", "mknapcb7"];

const PROBLEMS_PER_FILE = 30;
const SPEEDUPS = [
  { peer: PEER_NAMES.highs, target: 10, aim: 50 },
  { peer: PEER_NAMES.cbc, target: 3, aim: 10 },
];
const THREAD_SPEEDUP = 1.7;
const LONG_RUN_SECONDS = 10;
const LONG_RUN_NODES = 10_000_000;
const LONG_RUN_MEGABYTES = 500;
const QUALITY_PERCENT = 0.05;

export function inSet(instances: readonly Instance[], set: string): Instance[] {
  return instances.filter((instance) => instance.set === set);
}

/** The total time of one setting over that of another, on the instances that both ran. */
export function totalTimeRatio(
  instances: readonly Instance[],
  slow: string,
  fast: string,
): Estimate {
  return pairedRatio(pairsOf(instances, [slow, fast], secondsOf), arithmeticMean);
}

/** In percent of the best known value; negative if that was beaten. */
export function shortfall({ outcome }: Run, { published }: Instance): number | undefined {
  return published && 100 * (1 - (outcome.objective ?? 0) / published.value);
}

export function mkpTargets(instances: readonly Instance[]): Target[] {
  const large = inSet(instances, PROOF_SET);
  const proofs = `${PROOF_SET} proved within ${PROOF_SECONDS} s each on two threads`;
  const longRuns = [ONE_THREAD, TWO_THREADS]
    .flatMap((setting) => runsOf(instances, setting))
    .filter((run) => (nodesOf(run) ?? 0) >= LONG_RUN_NODES);
  const memory = `Under ${LONG_RUN_MEGABYTES} MB on runs of ten million nodes`;
  return [
    ...RACE_SETS.flatMap((set) => raceTargets(set, inSet(instances, set))),
    {
      ...targetForEach(proofs, large, TWO_THREADS, isProvedWithin(PROOF_SECONDS)),
      outOf: SEEDS * MKP_DENSITIES.length,
    },
    threadTarget(inSet(instances, SPEEDUP_SET)),
    memoryTarget(memory, longRuns, LONG_RUN_MEGABYTES),
    ...QUALITY_SETS.map((set) => qualityTarget(set, inSet(instances, set))),
  ];
}

function raceTargets(set: string, instances: readonly Instance[]): Target[] {
  const outOf = set === RACE_FILE ? PROBLEMS_PER_FILE : SEEDS * MKP_DENSITIES.length;
  return SPEEDUPS.flatMap(({ peer, target, aim }) => {
    const shared = runByAll(instances, [peer, ONE_THREAD]);
    const ratio = totalTimeRatio(shared, peer, ONE_THREAD);
    const [weFinished, peerFinished] = [ONE_THREAD, peer].map((setting) =>
      runsOf(shared, setting).every(isSolved),
    );
    const caveat = weFinished ? "" : ", but we did not prove all";
    const measured = `${peerFinished ? "" : ">"}${estimateText(ratio, 1)}×${caveat}`;
    return [target, aim].map((factor): Target => {
      const goal = `${factor === aim ? "Aim: " : ""}${factor}× faster than ${peer} on ${set}`;
      const met = weFinished && (ratio.value >= factor || (!peerFinished && "open"));
      return { goal, measured, met, count: ratio.count, outOf };
    });
  });
}

/** Only finished runs count: a time limit would set the ratio. */
function threadTarget(instances: readonly Instance[]): Target {
  const long = runByAll(instances, [ONE_THREAD, TWO_THREADS]).filter(({ runs }) => {
    const alone = runs.get(ONE_THREAD) as Run;
    return [...runs.values()].every(isSolved) && secondsOf(alone) > LONG_RUN_SECONDS;
  });
  const ratio = totalTimeRatio(long, ONE_THREAD, TWO_THREADS);
  return {
    goal: `${THREAD_SPEEDUP}× from the second thread on runs over ${LONG_RUN_SECONDS} s`,
    measured: `${estimateText(ratio)}×`,
    met: ratio.value >= THREAD_SPEEDUP,
    count: ratio.count,
  };
}

function qualityTarget(set: string, instances: readonly Instance[]): Target {
  const inTime = instances.filter(({ runs }) =>
    [...runs.values()].every(({ options }) => options.timeLimit <= QUALITY_SECONDS),
  );
  const shortfalls = valuesOf(inTime, ONE_THREAD, shortfall);
  const mean = arithmeticMean(shortfalls);
  return {
    goal: `${set} within ${QUALITY_PERCENT}% of the best known on average, in ${QUALITY_SECONDS} s`,
    measured: `${fixed(mean, 4)}% short`,
    met: mean <= QUALITY_PERCENT,
    count: shortfalls.length,
    outOf: PROBLEMS_PER_FILE,
  };
}
