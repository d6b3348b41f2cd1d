const NAME = String.raw`[\w*][\w:*.-]*`
const STEP = String.raw`(?:@?${NAME}|text\(\)|\(${NAME}(?:\s*\|\s*${NAME})*\))(?:\[ *\])*`
const DOWNWARD_PATH = new RegExp(String.raw`^/{0,2}${STEP}(?:/{1,2}${STEP})*$`)

/**
 * An expression as the engine is to run it from the document: at every depth if it is relative. Where that means the
 * same, `!` stands for `/`. It leaves the sorting to us, and the engine's own takes time by the square of the siblings.
 */
export function scriptFor(written: string): string {
  const expression = written.trim()
  const masked = withBlankPredicates(expression)
  const contexts = isAbsolute(masked) ? '.' : '(., descendant::*)'
  if (!DOWNWARD_PATH.test(masked) || masked.includes('::')) return `${contexts} ! (${expression})`
  let script = `${contexts}${masked.startsWith('/') ? '' : ' ! '}`
  let done = 0
  for (const { 0: slashes, index } of masked.matchAll(/\/+/g)) {
    script += expression.slice(done, index) + (slashes === '/' ? ' ! ' : ' ! (., descendant::*) ! ')
    done = index + slashes.length
  }
  return script + expression.slice(done)
}

/** The expression with spaces for all that is in strings and predicates. */
function withBlankPredicates(expression: string): string {
  let depth = 0
  return expression.replace(/"[^"]*"|'[^']*'|[^]/g, (token) => {
    if (token === ']') depth--
    const isHidden = depth > 0 || token.length > 1
    if (token === '[') depth++
    return isHidden ? ' '.repeat(token.length) : token
  })
}

/** Whether every branch starts from the root, so that one evaluation is enough. */
function isAbsolute(masked: string): boolean {
  let bare = masked
  for (let before = ''; before !== bare;) [before, bare] = [bare, bare.replace(/(?<=[/!]\s*[\w:-]*)\([^()]*\)/g, 'x')]
  return bare
    .split(/[|,]|\s(?:union|except|intersect)\s/)
    .every((branch) => /^(?:\s|[\w:-]*\()*[/\d]|^\s+\)*$/.test(branch))
}
