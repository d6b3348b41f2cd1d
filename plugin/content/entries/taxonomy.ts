import { CreaseworkError, describe } from '../../report/error.js'
import { noteUnknownOptions } from '../../report/option-names.js'
import { slugOf } from './slugify.js'
import { compare } from './natural-order.js'

/**
 * A tag or the like, and the entries that have it.
 * @example const label = (tag: Term<Entry>) => `${tag.name} (${tag.items.length})`
 */
export interface Term<Item> {
  /** As the first entry that has it spells it. */
  name: string
  slug: string
  url: string
  items: Item[]
}

/**
 * Groups entries by their tags, or by any other names. The groups are in order of slug, below `/tags/` by default.
 * @example taxonomy(await collection('posts'), (post) => post.data.tags).map(({ url }) => url) // → ['/tags/birds/']
 */
export function taxonomy<Item>(
  entries: Iterable<Item>,
  namesOf: (entry: Item) => unknown,
  options: { url?: string } = {},
): Term<Item>[] {
  noteUnknownOptions('taxonomy()', options, ['url'])
  const { url = '/tags/' } = options
  const terms = new Map<string, Term<Item>>()
  const bySpelling = new Map<unknown, Term<Item>>()
  const termFor = (written: unknown, entry: Item): Term<Item> | undefined => {
    if (written === null || written === undefined || written === false) return undefined
    const { file } = entry as { file?: string }
    const at = typeof file === 'string' ? { file } : undefined
    if (typeof written === 'object')
      throw new CreaseworkError(`The name of a term must be text, not ${describe(written)}`, { at })
    const name = String(written).trim()
    if (!name) return undefined
    const key = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\uFE0F/g, '')
      .replace(/(?<=\S)[\s_-]+(?=[\p{L}\p{N}])/gu, ' ')
    if (!terms.has(key)) terms.set(key, { name, slug: slugOf(name) || codePoints(name), url, items: [] })
    return terms.get(key)
  }

  for (const entry of entries) {
    const names = namesOf(entry)
    for (const name of Array.isArray(names) || names instanceof Set ? names : [names]) {
      let term = bySpelling.get(name)
      if (!term && (term = termFor(name, entry))) bySpelling.set(name, term)
      if (term && term.items[term.items.length - 1] !== entry) term.items.push(entry)
    }
  }

  // Where names share a slug, as `.NET` and `NET` do, the shorter keeps it, whatever the order of the entries.
  const sorted = [...terms].sort(
    ([keyA, a], [keyB, b]) => compare(a.slug, b.slug) || keyA.length - keyB.length || compare(keyA, keyB),
  )
  const natural = new Set(sorted.map(([, term]) => term.slug))
  const taken = new Set<string>()
  return sorted.map(([, term]) => {
    let { slug } = term
    for (let count = 2; taken.has(slug) || (slug !== term.slug && natural.has(slug)); count++)
      slug = `${term.slug}-${count}`
    taken.add(slug)
    return { ...term, slug, url: `${url.replace(/\/?$/, '/')}${slug}/` }
  })
}

/** A slug for a name that is all punctuation, which a URL or a file's name cannot hold. */
function codePoints(name: string): string {
  return Array.from(name, (sign) => `u${sign.codePointAt(0)!.toString(16)}`).join('-')
}
