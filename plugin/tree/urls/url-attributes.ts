import { tokensOf, valueIn, type Attribute } from '../attributes.js'

/** What a URL is for. A `link` leads somewhere; the others are files that a page loads. */
export type UrlRole = 'link' | 'asset' | 'stylesheet' | 'module' | 'social-link' | 'social-asset'

/** Gives the URL to write in the place of one. */
export type UrlRewriter = (url: string, role: UrlRole) => string

/** The attributes that hold one URL, and its role by tag. `*` is any tag. */
const ROLES: Record<string, Record<string, UrlRole>> = {
  href: {
    a: 'link',
    area: 'link',
    link: 'link',
    base: 'link',
    image: 'asset',
    use: 'asset',
    feimage: 'asset',
    script: 'asset',
  },
  'xlink:href': { a: 'link', '*': 'asset' },
  src: { iframe: 'link', frame: 'link', '*': 'asset' },
  poster: { video: 'asset' },
  data: { object: 'asset' },
  action: { form: 'link' },
  formaction: { '*': 'link' },
  cite: { blockquote: 'link', q: 'link', ins: 'link', del: 'link' },
  background: { body: 'asset', table: 'asset', td: 'asset', th: 'asset' },
}
const SOURCE_SETS = new Set(['srcset', 'imagesrcset'])
const LOADING_RELS = /^(.*icon|manifest|preload|apple-touch-.*|image_src)$/
const SOCIAL_ASSETS =
  /^(og:(image|audio|video)(:url|:secure_url)?|twitter:(image(:src)?|player:stream)|msapplication-(tileimage|config|\w+logo))$/
const SOCIAL_LINKS = /^(og:url|twitter:url|twitter:player)$/
const CSS_URL =
  /\/\*[^]*?\*\/|(\burl\(\s*|@import\s*)(?:"([^"]*)"|'([^']*)')|(\burl\(\s*)((?:\\[\da-f]{1,6}\s|\\.|[^\s"')\\])+)|image-set\((?:[^()]|\([^()]*\))*\)|"[^"\n]*"|'[^'\n]*'/gi
const CSS_ESCAPE = /\\(?:([\da-f]{1,6})\s?|\n|([^]))/gi
const CANDIDATE = /([\s,]*)(\S*[^\s,])((?:,|[^,]*)?)/g

/** Whether a URL of this role leads somewhere, rather than names a file to load. */
export function isLinkRole(role: UrlRole): boolean {
  return role === 'link' || role === 'social-link'
}

/** Rewrites, in place, every URL in a tag's attributes. Says whether any changed. */
export function rewriteUrls(tag: string, attributes: Attribute[], rewrite: UrlRewriter): boolean {
  let hasChanged = false
  for (const attribute of attributes) {
    const { 0: name, 1: value } = attribute
    if (value === true || value === '') continue
    attribute[1] = rewriteValue(tag, name, value, attributes, rewrite)
    hasChanged ||= attribute[1] !== value
  }
  return hasChanged
}

/** Rewrites every URL in a piece of CSS. */
export function rewriteCssUrls(css: string, rewrite: UrlRewriter): string {
  if (!/url\(|@import|image-set\(/i.test(css)) return css
  return css.replace(
    CSS_URL,
    (all, lead?: string, double?: string, single?: string, bareLead?: string, bare?: string) => {
      const written = double ?? single ?? bare
      const url = written?.replace(CSS_ESCAPE, unescapeCss)
      if (!url) {
        if (!/^image-set/i.test(all)) return all
        const inner = all.slice(10).replace(/(?<=^\s*|,\s*)(["'])(.*?)\1/g, 'url($1$2$1)')
        return all.slice(0, 10) + rewriteCssUrls(inner, rewrite)
      }
      const next = rewrite(url, lead?.startsWith('@') ? 'stylesheet' : 'asset')
      const quote = bare ? '' : double ? '"' : "'"
      if (next === url) return all
      return (lead ?? bareLead) + quote + (url === written ? next : next.replace(/[ "'()\\]/g, '\\$&')) + quote
    },
  )
}

function unescapeCss(_escape: string, hex: string | undefined, character: string | undefined): string {
  if (!hex) return character ?? ''
  const code = parseInt(hex, 16)
  return code === 0 || code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code)
}

function rewriteValue(tag: string, name: string, value: string, attributes: Attribute[], rewrite: UrlRewriter): string {
  const roles = Object.hasOwn(ROLES, name) ? ROLES[name] : undefined
  if (roles) {
    const role = refine(tag, attributes) ?? (Object.hasOwn(roles, tag) ? roles[tag] : roles['*'])
    return role ? rewrite(value.trim(), role) : value
  }
  if (name === 'style') return rewriteCssUrls(value, rewrite)
  if (SOURCE_SETS.has(name))
    return value.replace(CANDIDATE, (_, lead: string, url: string, rest: string) => lead + rewrite(url, 'asset') + rest)
  if (name !== 'content' || tag !== 'meta') return value
  if (valueIn(attributes, 'http-equiv')?.toLowerCase() === 'refresh') {
    return value.replace(/(?<=url\s*=\s*['"]?)[^\s'"]+/i, (url) => rewrite(url, 'link'))
  }
  const property = (valueIn(attributes, 'property') ?? valueIn(attributes, 'name') ?? '').toLowerCase()
  if (SOCIAL_ASSETS.test(property)) return value === 'none' ? value : rewrite(value.trim(), 'social-asset')
  return SOCIAL_LINKS.test(property) ? rewrite(value.trim(), 'social-link') : value
}

/** The role of a `<link>` or a `<script>` depends on its other attributes. */
function refine(tag: string, attributes: Attribute[]): UrlRole | undefined {
  if (tag === 'script') return valueIn(attributes, 'type')?.toLowerCase() === 'module' ? 'module' : 'asset'
  if (tag !== 'link') return undefined
  const rels = tokensOf(valueIn(attributes, 'rel')?.toLowerCase() ?? '')
  if (rels.includes('stylesheet') || (rels.includes('preload') && valueIn(attributes, 'as') === 'style'))
    return 'stylesheet'
  if (rels.includes('modulepreload')) return 'module'
  return rels.some((rel) => LOADING_RELS.test(rel)) ? 'asset' : 'link'
}
