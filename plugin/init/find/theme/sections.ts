/** A paragraph of a summary for each heading that has any lines. */
export function sections(all: [heading: string, lines: readonly string[]][]): string[] {
  return all.filter(([, lines]) => lines.length > 0).map((section) => section.flat().join('\n  '))
}
