/**
 * Work that is done again after each change. Whoever waits for its result gets the next that no change overtakes, so a
 * run that hangs holds nobody up for good.
 */
export class LatestRun<Result> {
  private promised: Promise<Result> | undefined
  private settle: ((result: Result) => void) | undefined
  private timer: NodeJS.Timeout | undefined
  private generation = 0

  /** `onResult` is told of each run that was not overtaken. */
  constructor(
    private readonly run: () => Promise<Result>,
    private readonly onResult: (result: Result) => void,
  ) {}

  /** Whether anybody has asked for a result yet. */
  get hasBegun(): boolean {
    return this.promised !== undefined
  }

  /** The result that takes in every change so far. */
  get result(): Promise<Result> {
    return this.promised ?? this.restart(0)
  }

  /** Overtakes any run, and starts another after some milliseconds. */
  restart(delay: number): Promise<Result> {
    const generation = this.stop()
    if (!this.promised || !this.settle) this.promised = new Promise((settle) => (this.settle = settle))
    this.timer = setTimeout(async () => {
      const result = await this.run()
      if (generation !== this.generation) return
      this.onResult(result)
      this.settle?.(result)
      this.settle = undefined
    }, delay)
    return this.promised
  }

  /** Overtakes any run, and gives the number of the next. */
  stop(): number {
    clearTimeout(this.timer)
    return ++this.generation
  }
}
