/** Gives the line of a file for an offset in a part of it. Offsets mostly come in order, so each count goes on from the last. */
export function lineFinder(text: string, linesBefore: number): (offset: number) => number {
  let [counted, line] = [0, linesBefore + 1]
  return (offset) => {
    if (offset < counted) [counted, line] = [0, linesBefore + 1]
    for (let at = text.indexOf('\n', counted); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
    counted = offset
    return line
  }
}
