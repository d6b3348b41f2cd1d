/** The words that JavaScript keeps for itself. */
export const KEYWORDS: readonly string[] =
  `arguments await break case catch class const continue debugger default delete
  do else enum eval export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof undefined var void while with
  yield`.split(/\s+/)

/** Those, and the words that the generated code has a use for. */
const RESERVED = new Set([
  ...KEYWORDS,
  ...`content element every frame html layout load ownText remove repeat replace rule site template transform url view
  after append before index keep markup one prepend shared when within`.split(/\s+/),
])

/** Words in a class or an id that say nothing of what an element holds. */
const VAGUE =
  /^(?:list|inline|items?|group|wrap|wrapper|inner|outer|content|box|button|icons?|alt|fit|main|page|top|body|section|block|js|columns?|collapse|fade|special|actions|single|preview|teaser|link|dark|light|primary|secondary|xxl|container|(?:un)?styled|hover|shadow|media|filtr|widget|area|style|default|grid|row|col|nav|navbar)$/

/** The first of some names that is free, or else the last with a number. It is then taken. */
export function claim(taken: Set<string>, names: readonly string[], joint = '-'): string {
  let name = names.find((each) => !taken.has(each))
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${names.at(-1)}${joint}${number}`
  taken.add(name)
  return name
}

/** Words as one identifier. */
export function camelCase(name: string): string {
  return wordsOf(name).reduce((all, word) => all + (all ? word[0]!.toUpperCase() + word.slice(1) : word), '')
}

/** What to call one item of a list. */
export function singularOf(list: string): string {
  const last = wordsOf(list).at(-1) ?? ''
  const one = last.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<![siu])s$/, '')
  return one === last || one.length < 3 || RESERVED.has(one) ? 'item' : one
}

/** The words of a class or an id that say what an element holds. */
export function tellingWordsOf(label: string): string[] {
  return wordsOf(label).filter((word) => word.length > 2 && !VAGUE.test(word))
}

/** A name that code can use for a list. */
export function unreserved(name: string): string {
  return RESERVED.has(name) ? `${name}-items` : name
}

/** A name for several of a thing. */
export function pluralOf(name: string): string {
  if (name.endsWith('s')) return name
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`
  return /(x|[cs]h)$/.test(name) ? `${name}es` : `${name}s`
}

/** The words of a name, in lower case. Only ASCII letters count, since they go into file names and identifiers. */
export function wordsOf(name: string): string[] {
  const bare = name.normalize('NFD').replace(/\p{M}/gu, '')
  return Array.from(bare.matchAll(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g), ([word]) => word.toLowerCase())
}
