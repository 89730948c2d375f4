/** The weight that the past keeps with each round of cuts, and with each node. */
const MEMORY = { round: 0.95, node: 0.99 };
/** A round is worth this many times a branching of the same gain, since it leaves one node and not two. */
const ROUND_WORTH = 3;
/** The first rounds are all made, and later at least one in so many. */
const TRIAL_ROUNDS = 5;
const MAX_INTERVAL = 20;

/** How much the LP's value has lately risen for the work. */
class Yield {
  private gain = 0;
  private work = 0;
  private readonly memory: number;

  constructor(memory: number) {
    this.memory = memory;
  }

  get rate(): number {
    return this.work > 0 ? this.gain / this.work : 0;
  }

  record(gain: number, work: number): void {
    if (!Number.isFinite(gain)) return;
    this.gain = this.memory * this.gain + Math.max(0, gain);
    this.work = this.memory * this.work + work;
  }
}

/** Says which plunges begin with a round of cuts: the less those lift a node beside what branching does, the fewer. */
export class CutTurns {
  readonly rounds = new Yield(MEMORY.round);
  readonly branchings = new Yield(MEMORY.node);
  private taken = 0;
  private waited = 0;

  /** Asked once for each plunge. */
  take(): boolean {
    const worth = ROUND_WORTH * this.rounds.rate * ++this.waited;
    if (this.taken >= TRIAL_ROUNDS && this.waited < MAX_INTERVAL && worth < this.branchings.rate)
      return false;
    this.taken++;
    this.waited = 0;
    return true;
  }
}
