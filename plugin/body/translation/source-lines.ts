/**
 * For each line of a translated text, counted from 0, the line of its source that it came from. Lines that stand once in
 * both hold the two together, and the others are counted off from those.
 */
export function sourceLinesOf(translated: string, source: string): number[] | undefined {
  const linesOf = (text: string): string[] => text.split('\n').map((line) => line.trim())
  const [made, typed] = [linesOf(translated), linesOf(source)]
  if (made.length === typed.length) return undefined
  const typedOnce = loneLines(typed)
  const pairs = [...loneLines(made)].flatMap(([line, at]): Pair[] =>
    typedOnce.has(line) ? [[at, typedOnce.get(line)!]] : [],
  )
  const anchors: Pair[] = [[-1, -1], ...longestRise(pairs), [made.length, typed.length]]
  const lines: number[] = []
  for (const [index, [madeEnd, typedEnd]] of anchors.slice(1).entries()) {
    const [madeStart, typedStart] = anchors[index]!
    let alike = 0
    while (
      madeEnd - alike - 1 > madeStart &&
      typedEnd - alike - 1 > typedStart &&
      made[madeEnd - alike - 1] === typed[typedEnd - alike - 1]
    )
      alike++
    const last = Math.max(0, typedStart, typedEnd - alike - 1)
    for (let at = madeStart + 1; at <= madeEnd; at++)
      lines[at] = at >= madeEnd - alike ? typedEnd - (madeEnd - at) : Math.min(typedStart + at - madeStart, last)
  }
  return lines
}

type Pair = [made: number, typed: number]

function loneLines(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>()
  const repeated = new Set([''])
  for (const [at, line] of lines.entries()) {
    if (places.has(line)) repeated.add(line)
    else places.set(line, at)
  }
  for (const line of repeated) places.delete(line)
  return places
}

/** The longest choice of pairs, in order, whose second numbers rise. */
function longestRise(pairs: readonly Pair[]): Pair[] {
  const ends: number[] = []
  const before: (number | undefined)[] = []
  for (const [index, [, typed]] of pairs.entries()) {
    let length = ends.length
    while (length > 0 && pairs[ends[length - 1]!]![1] >= typed) length--
    before[index] = ends[length - 1]
    ends[length] = index
  }
  const rise: Pair[] = []
  for (let index = ends.at(-1); index !== undefined; index = before[index]) rise.push(pairs[index]!)
  return rise.reverse()
}
