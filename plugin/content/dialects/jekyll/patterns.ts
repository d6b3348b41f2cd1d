/** Whether a path starts with a pattern, or matches it as a whole. Jekyll's `*` also matches a slash. */
export function matcherOf(patterns: readonly unknown[]): (path: string, isFolder?: boolean) => boolean {
  const texts = patterns.map((each) => String(each).replace(/^\.?\//, '')).filter(Boolean)
  const globs = texts.filter((text) => /[*?[]/.test(text)).map((text) => new RegExp(`^${sourceOf(text, '.')}$`))
  return (path, isFolder) =>
    texts.some((text) => `${path}${isFolder ? '/' : ''}`.startsWith(text)) || globs.some((glob) => glob.test(path))
}

/** What a path in the scope of some defaults starts with. There a `*` stays within one name. */
export function scopePatternOf(path: string): RegExp {
  const parts = path.split('**/').map((part) => sourceOf(part, '[^/]'))
  return new RegExp(`^${parts.join('(?:.*/)?')}`)
}

function sourceOf(glob: string, any: string): string {
  return glob.replace(/\*+|\[!?\w+\]|\[(?:a-z|A-Z|0-9)+\]|\W/g, (found) => {
    if (found[0] === '*') return `${any}*`
    if (found === '?') return any
    return found.length > 1 ? found.replace('!', '^') : `\\${found}`
  })
}
