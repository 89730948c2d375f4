/** Shares out processor cores, first come first served, so that no run competes for one. */
export class Slots {
  readonly total: number;
  private free: number;
  private readonly waiting: { readonly need: number; readonly admit: () => void }[] = [];

  constructor(total: number) {
    this.total = total;
    this.free = total;
  }

  /** Runs `work` once `wanted` slots are free, or all of them if there are fewer. */
  async use<Result>(wanted: number, work: () => Promise<Result>): Promise<Result> {
    const need = Math.min(wanted, this.total);
    await new Promise<void>((admit) => {
      this.waiting.push({ need, admit });
      this.admitWaiting();
    });
    try {
      return await work();
    } finally {
      this.free += need;
      this.admitWaiting();
    }
  }

  private admitWaiting(): void {
    while (this.waiting.length > 0 && this.waiting[0].need <= this.free) {
      const [{ need, admit }] = this.waiting.splice(0, 1);
      this.free -= need;
      admit();
    }
  }
}
