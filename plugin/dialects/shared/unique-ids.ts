/** An id that is not in `taken`, and is added there: the stem itself, or else the first of `-1`, `-2` and so on after it. */
export function uniqueId(stem: string, taken: Set<string>, separator = '-'): string {
  let id = stem
  for (let count = 1; taken.has(id); count++) id = `${stem}${separator}${count}`
  taken.add(id)
  return id
}
