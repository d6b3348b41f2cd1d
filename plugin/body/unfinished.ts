/** Thrown for a text on which a plugin has not finished. Once `done` settles, the same call gives its tree. */
export class Unfinished extends Error {
  constructor(readonly done: Promise<unknown>) {
    super('An async remark plugin has not finished with this text')
  }
}

/** Tries some work again each time that it meets an unfinished text, once that has finished. `onWait` is told of each. */
export async function whenFinished<Result>(work: () => Result, onWait?: () => void): Promise<Result> {
  for (;;) {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error
      onWait?.()
      await error.done
    }
  }
}
