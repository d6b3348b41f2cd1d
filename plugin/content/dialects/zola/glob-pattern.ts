const PIECE = /(?<=^|\/)\*\*\/|\*+|\[!?\]?[^\]]*\]|\\.|./gsu

/** The pattern of a glob as Zola reads one: `*` and `?` match a slash too. A malformed one has none. */
export function globPattern(glob: string): RegExp | undefined {
  let depth = 0
  const source = glob.replace(PIECE, (piece) => {
    if (piece === '**/') return '(?:.*/)?'
    if (piece[0] === '*') return '.*'
    if (piece === '?') return '.'
    if (piece[0] === '[') return piece.replace(/\\|\](?!$)/g, '\\$&').replace(/^\[!/, '[^')
    if (piece === '{' || piece === '}') depth += piece === '{' ? 1 : -1
    if (piece === '{') return '(?:'
    if (piece === '}') return ')'
    if (piece === ',' && depth > 0) return '|'
    return piece.replace(/^\\(?=.)/, '').replace(/[^\w\P{ASCII}]/u, '\\$&')
  })
  try {
    return depth === 0 ? new RegExp(`^${source}$`, 's') : undefined
  } catch {
    return undefined
  }
}
