/** What Zola's `[slugify]` may say of paths or of anchors. */
export type Strategy = 'on' | 'safe' | 'off'

/** A slug, and those of its characters for which we do not know Zola's spelling. */
export interface Slug {
  text: string
  unknown: string
}

const LATIN = 'ß:ss æ:ae ð:d ø:o þ:th đ:d ħ:h ı:i ĸ:k ŀ:l ł:l ŋ:ng œ:oe ŧ:t ƒ:f µ:u'
const GREEK =
  'α:a β:b γ:g δ:d ε:e ζ:z η:e θ:th ι:i κ:k λ:l μ:m ν:n ξ:x Ξ:ks ο:o π:p ρ:r ς:s σ:s τ:t υ:u φ:ph χ:kh ψ:ps ω:o'
const CYRILLIC =
  'а:a б:b в:v г:g д:d е:e ж:zh з:z и:i к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:kh ц:ts ч:ch ш:sh щ:shch ъ: ы:y ' +
  'ь:- э:e ю:iu я:ia ё:io ђ:dj ѓ:gj є:ie Є:e ѕ:dz і:i ї:yi ј:j љ:lj њ:nj ћ:tsh ќ:kj џ:dzh ґ:g-'
const SIGNS = '¢:c- £:ps ¥:y- €:eur §:ss ¶:p ©:-c- ®:-r- °:deg ×:x ÷:- ±:- ←:- →:- ↔:- ⇒:- −:- ⁄:- ≈:- ≤:- ≥:- ´:-'
const EMOJI =
  '🚀:rocket- ✨:sparkles- 🎉:tada- 🔥:fire- 💡:bulb- 📝:memo- 📦:package- 🔧:wrench- 🐛:bug- ⚠:warning ❌:x- ⭐:star- ' +
  '✅:white-check-mark- 🦀:crab- 👋:wave- 📚:books- 📖:book- 🎨:art- ⚙:gear- 🛠:tools 🌟:star2- ⚡:zap- 🤝:handshake- ' +
  '📄:page-facing-up- 🔍:mag- 💻:computer- 🙏:pray- 🎯:dart- 📌:pushpin- 🤔:thinking- 🔗:link- 🚧:construction-'
const SPELLINGS = new Map(
  [LATIN, GREEK, CYRILLIC, SIGNS, EMOJI].flatMap((list) =>
    list.split(' ').map((pair) => pair.split(':') as [string, string]),
  ),
)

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
    return spelling ?? character
  })
  const text = spelled
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
  return { text, unknown: [...unknown].join('') }
}

function spellingOf(character: string): string | undefined {
  const listed = SPELLINGS.get(character) ?? SPELLINGS.get(character.toLowerCase())
  if (listed !== undefined || /\p{ASCII}/u.test(character)) return listed ?? character
  if (/[\p{P}\p{Z}\p{Variation_Selector}]/u.test(character)) return '-'
  if (/[\p{Cf}\u0300-\u036F]/u.test(character)) return ''
  const parts = character.normalize('NFKD')
  const spellings = parts === character ? [undefined] : Array.from(parts, spellingOf)
  return spellings.includes(undefined) ? undefined : spellings.join('')
}
