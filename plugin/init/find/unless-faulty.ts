import { CreaseworkError } from '../../report/error.js'

/** What some work gives, or nothing if Creasework finds a fault in what that is given. `onFault` is told the reason. */
export function unlessFaulty<Result>(work: () => Result, onFault?: (reason: string) => void): Result | undefined {
  try {
    return work()
  } catch (error) {
    const reason = reasonOf(error)
    return void onFault?.(reason)
  }
}

/** Why Creasework refused some input. Any other error is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof CreaseworkError) return error.reason
  if (error instanceof AggregateError) return error.message
  throw error
}
