import { tokenizer, TokenType, type CSSToken } from '@csstools/css-tokenizer'
import { tokensOf, valueIn, type Attribute } from '../attributes.js'
import { refreshUrlIn } from './refresh.js'

/** What a URL is for. A `link` leads somewhere; the others are files that a page loads. */
export type UrlRole = 'link' | 'asset' | 'stylesheet' | 'module' | 'social-link' | 'social-asset'

/** Gives the URL to write in the place of one. */
export type UrlRewriter = (url: string, role: UrlRole) => string

/** More attributes that name files, by tag: Vite's `html.additionalAssetSources`. */
export type AssetSources = Record<
  string,
  {
    srcAttributes?: string[]
    srcsetAttributes?: string[]
    filter?(data: { key: string; value: string; attributes: Record<string, string> }): boolean
  }
>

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
const WORDS = new Set(['alt', 'title', 'class'])
const NAMES_A_FILE = /^\/|\.\w+(?:[\s,?#]|$)/
const LOADING_RELS = /^(.*icon|manifest|preload|apple-touch-.*|image_src)$/
const SOCIAL_ASSETS =
  /^(og:(image|audio|video)(:url|:secure_url)?|twitter:(image(:src)?|player:stream)|msapplication-(tileimage|config|\w+logo))$/
const SOCIAL_LINKS = /^(og:url|twitter:url|twitter:player)$/
const TAKES_URL_STRINGS = /^(?:url|(?:-webkit-)?image-set)$/i
const CANDIDATE = /([\s,]*)(\S*[^\s,])((?:,|[^,]*)?)/g

/** Whether a URL of this role leads somewhere, rather than names a file to load. */
export function isLinkRole(role: UrlRole): boolean {
  return role === 'link' || role === 'social-link'
}

/** Whether an attribute may hold a URL within the site, on whatever element it stands. */
export function mayHoldLocalUrl({ 0: name, 1: value }: Attribute): boolean {
  if (value === true) return false
  if (Object.hasOwn(ROLES, name)) return !/^https?:\/\//.test(value)
  if (name === 'style') return /[(@]/.test(value)
  // `AssetSources` may name any attribute.
  return name === 'content' || SOURCE_SETS.has(name) || (!WORDS.has(name) && NAMES_A_FILE.test(value))
}

/** Rewrites, in place, every URL in a tag's attributes. Says whether any changed. */
export function rewriteUrls(
  tag: string,
  attributes: Attribute[],
  rewrite: UrlRewriter,
  sources?: AssetSources,
): boolean {
  let hasChanged = false
  const more = sources && Object.hasOwn(sources, tag) ? moreUrlAttributes(sources[tag]!, attributes) : undefined
  for (const attribute of attributes) {
    const { 0: name, 1: value } = attribute
    if (value === true || value === '') continue
    const kind = more?.get(name)
    if (kind) attribute[1] = kind === 'src' ? rewrite(value.trim(), 'asset') : rewriteSourceSet(value, rewrite)
    else attribute[1] = rewriteValue(tag, name, value, attributes, rewrite)
    hasChanged ||= attribute[1] !== value
  }
  return hasChanged
}

/** Rewrites every URL in a piece of CSS. */
export function rewriteCssUrls(css: string, rewrite: UrlRewriter): string {
  if (!/url\(|@import|image-set\(/i.test(css)) return css
  const tokens = tokenizer({ css })
  const functions: string[] = []
  let isInImport = false
  let rewritten = ''
  for (let token = tokens.nextToken(); token[0] !== TokenType.EOF; token = tokens.nextToken()) {
    let text = token[1]
    if (token[0] === TokenType.Function) functions.push(token[4].value)
    else if (token[0] === TokenType.OpenParen) functions.push('')
    else if (token[0] === TokenType.CloseParen) functions.pop()
    else if (token[0] === TokenType.AtKeyword) isInImport = token[4].value.toLowerCase() === 'import'
    else if (token[0] === TokenType.Semicolon) isInImport = false
    else if (token[0] === TokenType.URL || token[0] === TokenType.String) {
      const url = token[4].value
      const isUrl = token[0] === TokenType.URL || isInImport || TAKES_URL_STRINGS.test(functions.at(-1) ?? '')
      const next = isUrl && url ? rewrite(url, isInImport ? 'stylesheet' : 'asset') : url
      if (next !== url) text = withValue(token, next)
      isInImport = false
    }
    rewritten += text
  }
  return rewritten
}

/** The text of a string, or of a `url()` with no quotes, with another value. */
function withValue([type, text]: CSSToken, value: string): string {
  if (type === TokenType.String) return text[0] + value.replace(text[0] === '"' ? /["\\]/g : /['\\]/g, '\\$&') + text[0]
  return `${text.slice(0, text.indexOf('(') + 1)}${value.replace(/[ "'()\\]/g, '\\$&')})`
}

function rewriteValue(tag: string, name: string, value: string, attributes: Attribute[], rewrite: UrlRewriter): string {
  const roles = Object.hasOwn(ROLES, name) ? ROLES[name] : undefined
  if (roles) {
    const role = refine(tag, attributes) ?? (Object.hasOwn(roles, tag) ? roles[tag] : roles['*'])
    return role ? rewrite(value.trim(), role) : value
  }
  if (name === 'style') return rewriteCssUrls(value, rewrite)
  if (SOURCE_SETS.has(name)) return rewriteSourceSet(value, rewrite)
  if (name !== 'content' || tag !== 'meta') return value
  if (valueIn(attributes, 'http-equiv')?.toLowerCase() === 'refresh') {
    const { url, start = 0 } = refreshUrlIn(value) ?? {}
    return url ? value.slice(0, start) + rewrite(url, 'link') + value.slice(start + url.length) : value
  }
  const property = (valueIn(attributes, 'property') ?? valueIn(attributes, 'name') ?? '').toLowerCase()
  if (SOCIAL_ASSETS.test(property)) return value === 'none' ? value : rewrite(value.trim(), 'social-asset')
  return SOCIAL_LINKS.test(property) ? rewrite(value.trim(), 'social-link') : value
}

function rewriteSourceSet(value: string, rewrite: UrlRewriter): string {
  return value.replace(CANDIDATE, (_, lead: string, url: string, rest: string) => lead + rewrite(url, 'asset') + rest)
}

function moreUrlAttributes(source: AssetSources[string], list: Attribute[]): Map<string, 'src' | 'srcset'> {
  const attributes = Object.fromEntries(list.map(([name, value]) => [name, value === true ? '' : value]))
  const named = [
    ...(source.srcAttributes ?? []).map((key) => [key, 'src'] as const),
    ...(source.srcsetAttributes ?? []).map((key) => [key, 'srcset'] as const),
  ]
  return new Map(
    named.filter(([key]) => attributes[key] && (source.filter?.({ key, value: attributes[key], attributes }) ?? true)),
  )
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
