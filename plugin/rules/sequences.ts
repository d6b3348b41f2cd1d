import { isSequence } from '../tree/content.js'

/** Any iterable, or as in XQuery, one item or none. A string is one item. */
export type Sequence<Each> = Iterable<Each> | (Each & { [Symbol.iterator]?: never }) | null | undefined

/** The items of a value once nested iterables are flattened and `null` and `undefined` are dropped. */
type Flat<Value, Depth extends unknown[] = []> = Value extends null | undefined | void
  ? never
  : Value extends string
    ? Value
    : Value extends Iterable<infer Inner>
      ? Depth['length'] extends 4
        ? Exclude<Inner, Iterable<unknown> | null | undefined> | Extract<Inner, string>
        : Flat<Inner, [...Depth, unknown]>
      : Value

/**
 * Maps each item, and flattens the results.
 * @example forEach([1, 2], (n) => [n, n * 10]) // → [1, 10, 2, 20]
 */
export function forEach<Each, Result>(sequence: Sequence<Each>, map: (item: Each) => Result): Flat<Result>[] {
  const results: Flat<Result>[] = []
  for (const item of itemsOf(sequence)) flatten(map(item), results)
  return results
}

/**
 * The items that pass a test.
 * @example filter([1, 2, 3, 4], (n) => n > 2) // → [3, 4]
 */
export function filter<Each>(sequence: Sequence<Each>, test: (item: Each) => unknown): Flat<Each>[] {
  return forEach(sequence, (item: Each) => (test(item) ? item : undefined)) as Flat<Each>[]
}

/**
 * Maps the items of two sequences in pairs, and flattens the results. It stops with the shorter.
 * @example forEachPair([1, 2, 3], ['a', 'b'], (n, letter) => n + letter) // → ['1a', '2b']
 */
export function forEachPair<Left, Right, Result>(
  left: Sequence<Left>,
  right: Sequence<Right>,
  map: (left: Left, right: Right) => Result,
): Flat<Result>[] {
  const results: Flat<Result>[] = []
  const others = itemsOf(right)[Symbol.iterator]()
  try {
    for (const item of itemsOf(left)) {
      const other = others.next()
      if (other.done) break
      flatten(map(item, other.value), results)
    }
  } finally {
    others.return?.()
  }
  return results
}

/**
 * Folds a sequence from its first item to its last.
 * @example foldLeft(['a', 'b'], '', (word, letter) => word + letter) // → 'ab'
 */
export function foldLeft<Each, Result>(
  sequence: Sequence<Each>,
  zero: Result,
  fold: (result: Result, item: Each) => Result,
): Result {
  let result = zero
  for (const item of itemsOf(sequence)) result = fold(result, item)
  return result
}

/**
 * Folds a sequence from its last item to its first.
 * @example foldRight(['a', 'b'], '', (letter, word) => word + letter) // → 'ba'
 */
export function foldRight<Each, Result>(
  sequence: Sequence<Each>,
  zero: Result,
  fold: (item: Each, result: Result) => Result,
): Result {
  return [...itemsOf(sequence)].reduceRight((result, item) => fold(item, result), zero)
}

function itemsOf<Each>(sequence: Sequence<Each>): Iterable<Each> {
  if (sequence === null || sequence === undefined) return []
  return (typeof sequence === 'object' && Symbol.iterator in sequence ? sequence : [sequence]) as Iterable<Each>
}

function flatten(value: unknown, into: unknown[]): void {
  if (isSequence(value)) for (const each of value) flatten(each, into)
  else if (value !== null && value !== undefined) into.push(value)
}
