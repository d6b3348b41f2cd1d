import { posix } from 'node:path'
import { ast, render } from 'css-selector-parser'
import type { Element } from 'hast'
import { attributesOf } from '../../../tree/attributes.js'
import { groupsOf } from '../../../tree/counting.js'
import { textOf } from '../../../tree/text-of.js'
import { isLinkRole, rewriteCssUrls, rewriteUrls, type UrlRewriter } from '../../../tree/urls/url-attributes.js'
import { encodePath, splitUrl } from '../../../tree/urls/url.js'
import type { Expr } from '../../plan/expression.js'
import { js } from '../../plan/js.js'
import type { Part } from './parts.js'
import type { MockUp, Theme } from './theme.js'

const GONE = 'about:missing'
const TELLS_ROLE = /^(?:rel|as|type|name|property|http-equiv)$/
const CSS_REFERENCE = /@import\s*(?:url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;?|url\(\s*(?:"[^"]*"|'[^']*'|[^)]*)\s*\)/gi

/** A step for the elements that a selector matches, and the missing files that call for it. */
interface Mend {
  selector: string
  step: Expr
  lacks: string[]
}

/** What a mock-up needs before it builds into a working page. */
export class Mends {
  private lacks: string[] = []

  constructor(
    private readonly theme: Theme,
    private readonly mockUp: MockUp,
  ) {}

  /** The rules for some of its elements. */
  rulesFor(parts: readonly Part[]): Expr[] {
    const mends = parts.flatMap(({ node }) => [
      ...(node.tagName === 'style' ? this.mendStyle(node) : []),
      ...attributesOf(node).flatMap(([name, value]) => (value === true ? [] : this.mendAttribute(node, name, value))),
    ])
    return groupsOf(mends, ({ selector }) => selector).map((group) => {
      const { selector, step } = group[0]!
      const files = [...new Set(group.flatMap(({ lacks }) => lacks))].map((file) => posix.join('layouts', file))
      const steps = selector === 'style' ? group.map((each) => each.step) : [step]
      const rule = js`[${group.length > 1 ? js`every(${selector})` : selector}, ...${steps}]`
      return { ...rule, comment: files.length > 0 ? `Until ${files.join(' and ')} can be found:` : undefined }
    })
  }

  /** An attribute as a rule must set it: a link as its page's URL, and nothing for a file that is missing. */
  valueOf(element: Element, name: string): string | undefined {
    return this.rewritten(element, name, true)
  }

  private mendAttribute(element: Element, name: string, written: string): Mend[] {
    const lacks = (this.lacks = [])
    // A page is not where its mock-up was, so a `<base>` within the theme would send its URLs astray.
    if (element.tagName === 'base')
      return name === 'href' && splitUrl(written) ? [{ selector: 'base', step: js`removeAttr('href')`, lacks }] : []
    const value = this.rewritten(element, name, false)
    if (value === written || value === written.trim()) return []
    const test = render(ast.attribute({ name, operator: '=', value: ast.string({ value: written }) }))
    const isUseless = !/^(style$|data-)/.test(name) && /^(script|link|source|track|meta)$/.test(element.tagName)
    const removal = isUseless ? js`remove()` : js`removeAttr(${name})`
    const step = value === undefined ? removal : js`setAttr(${name}, ${value})`
    return [{ selector: render(ast.tagName({ name: element.tagName })) + test, step, lacks }]
  }

  private mendStyle(style: Element): Mend[] {
    const css = textOf(style).replace(/\/\*[^]*?\*\//g, '')
    return [...new Set(css.match(CSS_REFERENCE))].flatMap((written) => {
      const lacks = (this.lacks = [])
      const value = withoutGone(rewriteCssUrls(written, this.rewriter(false)))
      return value === written ? [] : { selector: 'style', step: js`replaceText(${written}, ${value})`, lacks }
    })
  }

  private rewritten(element: Element, name: string, isData: boolean): string | undefined {
    // The other attributes tell what a URL is for, as `rel` does, but their own URLs are not the question here.
    const attributes = attributesOf(element).filter(([each]) => each === name || TELLS_ROLE.test(each))
    rewriteUrls(element.tagName, attributes, this.rewriter(isData), this.theme.lazy)
    const [, value] = attributes.find(([each]) => each === name) ?? []
    if (typeof value !== 'string') return value && ''
    if (!value.includes(GONE)) return value
    if (name === 'style') return withoutGone(value)
    const candidates = value.split(/,\s*/).filter((candidate) => !candidate.includes(GONE))
    return candidates.join(', ') || undefined
  }

  private rewriter(isData: boolean): UrlRewriter {
    const { theme, mockUp } = this
    const hasBase = theme.bases.has(mockUp.path)
    return (url, role) => {
      const file = theme.fileAt(url, mockUp.path)
      if (file === undefined) return url
      const { path, suffix } = splitUrl(url)!
      const page = theme.pageAt(url, mockUp.path)
      const isLink = isLinkRole(role)
      // The build follows a relative link to `a.html` or `a/` by itself, where the designer wrote it.
      // A list that has moved to `/` is no longer where its name says.
      const isPlain = !isData && !hasBase && !(page === '/' && !/index\.html?$|\/$/i.test(path))
      if (page) return isLink && isPlain && /^[^/].*(\.html?|\/)$/i.test(path) ? url : page
      if (!theme.files.has(file)) {
        if (isLink) return url
        theme.missing.add(file)
        this.lacks.push(file)
        return GONE
      }
      if (role === 'stylesheet' || role === 'module') theme.bundled.add(file)
      const fromHere = (): string => encodePath(posix.relative(posix.dirname(`/${mockUp.path}`), `/${file}`)) + suffix
      const isAstray = hasBase || (path.startsWith('/') && (isLink || mockUp.path.includes('/')))
      const copy = theme.verbatim.get(file)
      return copy ? copy + (isLink ? suffix : '') : isAstray ? fromHere() : url
    }
  }
}

function withoutGone(css: string): string {
  return css.replace(CSS_REFERENCE, (all) => (!all.includes(GONE) ? all : all.startsWith('@') ? '' : 'none'))
}
