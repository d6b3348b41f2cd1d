/** A table from pairs such as `ß=ss`. */
const tableOf = (pairs: string): Map<string, string> =>
  new Map(pairs.split(' ').map((pair) => [pair[0]!, pair.slice(2)]))

const SHARED =
  'ß=ss æ=ae ð=d ø=o þ=th ı=i ł=l α=a γ=g δ=d ε=e ζ=z ι=i κ=k λ=l μ=m ν=n ο=o π=p ρ=r ς=s σ=s τ=t υ=y φ=f χ=x ψ=ps ' +
  'а=a б=b в=v г=g д=d е=e ж=zh з=z и=i к=k л=l м=m н=n о=o п=p р=r с=s т=t у=u ф=f ч=ch ш=sh ы=y ь= э=e ю=yu я=ya ' +
  'ё=yo є=ye і=i ї=yi љ=lj њ=nj ґ=g'
const FOR_SLUGIFY = tableOf(
  `${SHARED} ä=ae ö=oe ü=ue đ=d ħ=h ĳ=ij β=v η=i θ=th ξ=ks ω=o й=y х=kh ц=ts щ=sch ъ= ќ=kj ¢=c ¥=y €=e &=-and- ♥=-love-`,
)
const FOR_SLUG = tableOf(
  `${SHARED} đ=dj œ=oe β=b η=h θ=8 ξ=3 ω=w й=j х=h ц=c щ=sh ъ=u ђ=dj ј=j ћ=c џ=dz $=dollar %=percent &=and <=less ` +
    `>=greater |=or ¢=cent £=pound ¥=yen €=euro ©=(c) ®=(r) ™=tm ♥=love –=- ‘=' ’=' “=" ”=" „=" •=* …=...`,
)

/** A plain list of signs that is taken out: `remove: /[.:]/g`, or `replace(/[.:]/g, '')`. */
const DROPPED =
  /remove : \/\[(?!\^)((?:[^\]\\]|\\\W)+)\]\+?\/|replace \( \/\[(?!\^)((?:[^\]\\]|\\\W)+)\]\+?\/ g , (?:""|'')/g

/** Letters that Eleventy spells in Latin ones, and we do not. */
export const UNSPELLED: RegExp = /[\p{sc=Arabic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Thaana}]/u

/** Eleventy's filter `slugify`. The library behind it, used directly, also parts the words of `camelCase`. */
export function slugify(text: string, partsWords = false): string {
  const parted = partsWords
    ? text.replace(/(?<=[A-Z]{2})(?=\d)|(?<=[a-z\d])(?=[A-Z])/g, ' ').replace(/(?<=[A-Z])(?=[A-Z][a-rt-z\d])/g, ' ')
    : text
  return inLatin(parted, FOR_SLUGIFY)
    .replace(/\p{Diacritic}/gu, '')
    .replace(/(?<=[a-z\d])'(?=[ts](?:\s|$))/g, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
}

/** Eleventy's older filter `slug`, which keeps some punctuation. */
export function slug(text: string, isStrict = false): string {
  return inLatin(text.replaceAll('-', ' '), FOR_SLUG)
    .replace(isStrict ? /[^a-z\d\s]/g : /[^\w\s$*+~.()'"!:@-]/g, '')
    .trim()
    .replace(/\s+/g, '-')
}

/** The nearest that we can come to a site's own function: by the library that its file names, and the signs that it drops. */
export function sluggerLike(text: string): (words: string) => string {
  const dropped = Array.from(text.matchAll(DROPPED), ([, removed, replaced]) => removed ?? replaced!).join('')
  const dropsTags = /replace \( \/<\[\^>\][*+]>\//.test(text)
  const kept = (words: string): string =>
    (dropsTags ? words.replace(/<[^<>]*>/g, '') : words).replace(/[^\p{L}\p{N}\s-]/gu, (sign) =>
      dropped.includes(sign) ? '' : sign,
    )
  if (/(?:from|require \() ["']slugify["']/.test(text))
    return (words) => slug(kept(words), text.includes('strict : true'))
  const partsWords = /["']@sindresorhus\/slugify["']/.test(text) && !text.includes('decamelize : false')
  return (words) => slugify(kept(words), partsWords)
}

function inLatin(text: string, table: ReadonlyMap<string, string>): string {
  const spell = (letter: string): string => {
    const bare = letter.normalize('NFD').replace(/\p{M}/gu, '')
    return table.get(letter) ?? table.get(bare) ?? bare
  }
  return Array.from(text.normalize().toLowerCase(), spell).join('')
}
