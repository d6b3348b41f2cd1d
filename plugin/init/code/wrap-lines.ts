import { WIDTH } from './literals.js'

/** Strings, regular expressions and comments, in which no line may be broken. */
const ATOM =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|\/\/.*|\/\*.*|(?<=[(,!=&|?:] ?)\/(?:\\.|\[.*?\]|[^/\\])+\/[a-z]*/g

/** Code with its long lines broken: at a condition, after an arrow, or within the widest pair of brackets. */
export function wrapLines(code: string): string {
  return code.split('\n').flatMap(wrapped).join('\n')
}

function wrapped(line: string): string[] {
  if (line.length <= WIDTH) return [line]
  const lead = /^ */.exec(line)![0]
  const bare = line.replace(ATOM, (atom) => '_'.repeat(atom.length))
  const { depths, pairs } = bracketsIn(bare)
  const placesOf = (pattern: RegExp, depth = 0, from = 0, to = line.length): number[] =>
    Array.from(bare.matchAll(pattern), ({ index }) => index).filter(
      (at) => at >= from && at < to && depths[at] === depth,
    )
  const inner = (pieces: string[]): string[] => pieces.flatMap((piece) => wrapped(`${lead}  ${piece.trim()}`))
  const cutAt = (places: number[]): string[] => [
    ...wrapped(line.slice(0, places[0]).trimEnd()),
    ...inner(places.map((at, index) => line.slice(at, places[index + 1]))),
  ]

  const isClosed = depths.at(-1) === 0
  const [arrow] = placesOf(/(?<==>) (?![[{(])/g)
  if (isClosed && arrow !== undefined) return cutAt([arrow])
  const choices = placesOf(/(?<=\S) [?:] /g)
  if (isClosed && choices.length > 0) return cutAt(choices)
  const joints = placesOf(/(?<= \?\?| &&| \|\|) /g)
  const fits = joints.findLast((at) => at <= WIDTH) ?? joints[0]
  if (isClosed && fits !== undefined) return cutAt([fits])

  const [open, close] = pairs.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0] ?? []
  if (open === undefined || close === undefined || close - open < 4) return [line]
  // An object that is a call's only argument opens with the call.
  const hugs = bare[open + 1] === '{' && pairs.some(([from, to]) => from === open + 1 && to === close - 1)
  const [start, end] = hugs ? [open + 1, close - 1] : [open, close]
  const commas = placesOf(/,/g, depths[start]!, start, end)
  const isList = bare[start] !== '(' || /[\w>)\]]/.test(bare[start - 1]!) || commas.length > 0
  const items = [start, ...commas].map(
    (at, index) => line.slice(at + 1, commas[index] ?? end).trim() + (isList ? ',' : ''),
  )
  if (bare[start] === '[' && /[\w)\]]/.test(bare[start - 1] ?? '')) return [line]
  return [...wrapped(line.slice(0, start + 1)), ...inner(items), ...wrapped(lead + line.slice(end))]
}

/** How deep in brackets each character is, an opening one included, and the pairs that close within the line. */
function bracketsIn(line: string): { depths: number[]; pairs: [open: number, close: number][] } {
  const opened: number[] = []
  const pairs: [number, number][] = []
  const depths = line.split('').map((sign, at) => {
    if ('([{'.includes(sign)) opened.push(at)
    else if (')]}'.includes(sign) && opened.length > 0) pairs.push([opened.pop()!, at])
    return opened.length
  })
  return { depths, pairs }
}
