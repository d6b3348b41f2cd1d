/** For each page's ids, how far each stem has been counted, so that a repeated heading costs no more than a new one. */
const reached = new WeakMap<Set<unknown>, Map<string, number>>()

/** An id that is not in `taken`, and is added there: the stem itself, or else the first that is free of its numbered ones. */
export function uniqueId(
  stem: string,
  taken: Set<string | undefined>,
  numbered: (count: number) => string = (count) => `${stem}-${count}`,
): string {
  let id = stem
  if (taken.has(id)) {
    const counts = reached.get(taken) ?? new Map<string, number>()
    let count = counts.get(stem) ?? 0
    while (taken.has(id)) id = numbered(++count)
    reached.set(taken, counts.set(stem, count))
  }
  taken.add(id)
  return id
}
