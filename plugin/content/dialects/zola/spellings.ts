import { createRequire } from 'node:module'
import { pinyinOf } from './pinyin.js'

/** How Zola's transliterator, deunicode, spells some characters. A hyphen stands for whatever ends a word. */
const LISTED = `
  ß:ss æ:ae ð:d ø:o þ:th đ:d ħ:h ı:i ĸ:k ŀ:l ł:l ŋ:ng œ:oe ŧ:t ƒ:f µ:u
  α:a β:b γ:g δ:d ε:e ζ:z η:e θ:th ι:i κ:k λ:l μ:m ν:n ξ:x Ξ:ks ο:o π:p ρ:r ς:s σ:s τ:t υ:u φ:ph χ:kh ψ:ps
  ω:o
  а:a б:b в:v г:g д:d е:e ж:zh з:z и:i к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:kh ц:ts ч:ch ш:sh
  щ:shch ъ: ы:y ь:- э:e ю:iu я:ia ё:io ђ:dj ѓ:gj є:ie Є:e ѕ:dz і:i ї:yi ј:j љ:lj њ:nj ћ:tsh ќ:kj џ:dzh
  ґ:g-
  ¢:c- £:ps ¥:y- €:eur §:ss ¶:p ©:-c- ®:-r- °:deg ×:x ÷:- ±:- ←:- →:- ↔:- ⇒:- −:- ⁄:- ≈:- ≤:- ≥:- ´:-
  🚀:rocket- ✨:sparkles- 🎉:tada- 🔥:fire- 💡:bulb- 📝:memo- 📦:package- 🔧:wrench- 🐛:bug- ⚠:warning ❌:x- ⭐:star-
  ✅:white-check-mark- 🦀:crab- 👋:wave- 📚:books- 📖:book- 🎨:art- ⚙:gear- 🛠:tools 🌟:star2- ⚡:zap- 🤝:handshake-
  📄:page-facing-up- 🔍:mag- 💻:computer- 🙏:pray- 🎯:dart- 📌:pushpin- 🤔:thinking- 🔗:link- 🚧:construction-
  🚩:triangular-flag-on-post- 💜:purple-heart- 🎁:gift- 📈:chart-with-upwards-trend-
  🔄:arrows-counterclockwise- 🔨:hammer- 📢:loudspeaker- 🔌:electric-plug- 💬:speech-balloon-
  🔐:closed-lock-with-key- 🔒:lock- 👷:construction-worker- 👐:open-hands- 🌱:seedling- 👀:eyes- 💪:muscle-
  🧪:test-tube- 📊:bar-chart- 📋:clipboard- 🌐:globe-with-meridians- 🏁:checkered-flag- 📜:scroll-
  🌍:earth-africa- 👍:-1- 😀:grinning- 😄:smile- ❓:question- ❗:exclamation- 🔑:key- 🏠:house- 📁:file-folder-
  👩:woman- 👨:man-`
/** The same for runs of characters, by the code of the first: Arabic, and the three parts of a Korean syllable. */
const RUNS: [first: number, spellings: string][] = [
  [0x621, ',a,-,w-,,y-,,b,-,t,th,j,h,kh,d,dh,r,z,s,sh,s,d,t,z,-,g,g,g,y,i,i,,f,q,k,l,m,n,h,w,-,y,an,un,in,a,u,i,w,'],
  [0x1100, 'g,gg,n,d,dd,r,m,b,bb,s,ss,,j,jj,c,k,t,p,h'],
  [0x1161, 'a,ae,ya,yae,eo,e,yeo,ye,o,wa,wae,oe,yo,u,weo,we,wi,yu,eu,yi,i'],
  [0x11a8, 'g,gg,gs,n,nj,nh,d,l,lg,lm,lb,ls,lt,lp,lh,m,b,bs,s,ss,ng,j,c,k,t,p,h'],
]
const SPELLINGS = new Map([
  ...LISTED.match(/\S+/g)!.map((pair) => pair.split(':') as [string, string]),
  ...RUNS.flatMap(([first, list]) =>
    list.split(',').map((spelling, index): [string, string] => [String.fromCharCode(first + index), spelling]),
  ),
])

/** How Zola spells a character in a slug, if we know. */
export function spellingOf(character: string): string | undefined {
  const listed = SPELLINGS.get(character) ?? SPELLINGS.get(character.toLowerCase())
  if (listed !== undefined || /\p{ASCII}/u.test(character)) return listed ?? character
  if (/[\p{P}\p{Z}\p{Variation_Selector}]/u.test(character)) return '-'
  if (/[\p{Cf}\u0300-\u036F]/u.test(character)) return ''
  const pinyin = /\p{Script=Han}/u.test(character) && pinyinOf(character)
  if (pinyin) return `${pinyin}-`
  const parts = character.normalize('NFKD')
  const spellings = parts === character ? [undefined] : Array.from(parts, spellingOf)
  return spellings.includes(undefined) ? undefined : spellings.join('')
}

/** Zola spells most emoji by their names on GitHub, but not all. */
export function likelySpellingOf(character: string): string | undefined {
  if (!/\p{Extended_Pictographic}/u.test(character)) return undefined
  const { emojiToName } = createRequire(import.meta.url)('gemoji') as typeof import('gemoji')
  const name = emojiToName[character] ?? emojiToName[`${character}\uFE0F`]
  return name && `${name}-`
}
