import { likelySpellingOf, spellingOf } from './spellings.js'

/** What Zola's `[slugify]` may say of paths or of anchors. */
export type Strategy = 'on' | 'safe' | 'off'

/** A slug, and those of its characters for which we do not know Zola's spelling. */
interface Slug {
  text: string
  unknown: string
}

/** The last part of a page's URL. */
export function pathSlugOf(name: string, strategy: Strategy): Slug {
  if (strategy === 'on') return asciiSlugOf(name)
  return { text: strategy === 'off' ? name : name.replace(/[ .]+$|[<>:"/\\|?*]/g, ''), unknown: '' }
}

/** A heading's id, before it is made unique. */
export function anchorSlugOf(words: string, strategy: Strategy): Slug {
  return strategy === 'on' ? asciiSlugOf(words) : { text: words.replace(/[ \t\n]/g, '_'), unknown: '' }
}

/** Zola spells all of Unicode in ASCII. A letter that we cannot spell stays, so that two such names still differ. */
function asciiSlugOf(name: string): Slug {
  const unknown = new Set<string>()
  const spelled = name.normalize().replace(/\P{ASCII}/gu, (character) => {
    const spelling = spellingOf(character)
    if (spelling === undefined) unknown.add(character)
    return spelling ?? likelySpellingOf(character) ?? character
  })
  const text = spelled
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
  return { text, unknown: [...unknown].join('') }
}
