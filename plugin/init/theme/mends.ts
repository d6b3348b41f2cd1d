import { posix } from 'node:path'
import { ast, render } from 'css-selector-parser'
import type { Element } from 'hast'
import { removeAttr, setAttr } from '../../rules/steps/attribute-steps.js'
import { remove } from '../../rules/steps/node-steps.js'
import { replaceText } from '../../rules/steps/replace-text.js'
import type { NodeSpot } from '../../select/outline.js'
import { stableSelector } from '../../select/stable-selector.js'
import { attributesOf, getAttr } from '../../tree/attributes.js'
import { textOf } from '../../tree/text-of.js'
import {
  isLinkRole,
  rewriteCssUrls,
  rewriteUrls,
  type AssetSources,
  type UrlRewriter,
} from '../../tree/urls/url-attributes.js'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import { quote } from '../code/literals.js'
import { type PlannedRule, type PlannedStep } from './lists/plan.js'
import type { MockUp, Theme } from './theme.js'

const GONE = 'about:missing'
const CSS_REFERENCE = /@import\s*(?:url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;?|url\(\s*(?:"[^"]*"|'[^']*'|[^)]*)\s*\)/gi

/** How the files of a theme are published, where that is not the usual way. */
export interface Publishing {
  /** The URLs of the files that are copied to `public/`, by their paths in the theme. */
  verbatim: ReadonlyMap<string, string>
  /** The attributes from which scripts load files. */
  lazy: AssetSources
}

/** The rules that a mock-up needs before it builds into a working page. */
export class Mends {
  readonly rules: PlannedRule[] = []
  /** The files that it names and the theme lacks. */
  readonly missing: Set<string> = new Set()
  /** The stylesheets and module scripts that it names. */
  readonly bundled: Set<string> = new Set()
  private lacks: string[] = []

  constructor(
    private readonly theme: Theme,
    private readonly mockUp: MockUp,
    private readonly publishing: Publishing,
  ) {
    for (const spot of mockUp.region.elements) {
      if (spot.node.tagName === 'style') this.mendStyle(spot)
      if (spot.node.tagName === 'base') this.mendBase(spot.node)
      else
        for (const [name, value] of attributesOf(spot.node))
          if (value !== true) this.mendAttribute(spot.node, name, value)
    }
  }

  /** An attribute as a rule must set it: a link as its page's URL, and nothing for a file that is missing. */
  valueOf(element: Element, name: string): string | undefined {
    return this.rewritten(element, name, true)
  }

  private mendAttribute(element: Element, name: string, written: string): void {
    this.lacks = []
    const value = this.rewritten(element, name, false)
    if (value === written || value === written.trim()) return
    const test = render(ast.attribute({ name, operator: '=', value: ast.string({ value: written }) }))
    const selector = render(ast.tagName({ name: element.tagName })) + test
    const isUseless = !/^(style$|data-)/.test(name) && /^(script|link|source|track|meta)$/.test(element.tagName)
    const make = (): ReturnType<typeof setAttr> => setAttr(name, value)
    if (value !== undefined) this.add(selector, [{ code: `setAttr(${quote(name)}, ${quote(value)})`, make }])
    else if (isUseless) this.add(selector, [{ code: 'remove()', make: remove }])
    else this.add(selector, [{ code: `removeAttr(${quote(name)})`, make: () => removeAttr(name) }])
  }

  /** A page is not where its mock-up was, so a `<base>` within the theme would send its URLs astray. */
  private mendBase(base: Element): void {
    this.lacks = []
    if (splitUrl(getAttr(base, 'href') ?? '//'))
      this.add('base', [{ code: "removeAttr('href')", make: () => removeAttr('href') }])
  }

  private mendStyle(spot: NodeSpot<Element>): void {
    this.lacks = []
    const steps = [
      ...new Set(
        textOf(spot.node)
          .replace(/\/\*[^]*?\*\//g, '')
          .match(CSS_REFERENCE),
      ),
    ].flatMap((written) => {
      const value = withoutGone(rewriteCssUrls(written, this.rewriter(false)))
      const code = `replaceText(${quote(written)}, ${quote(value)})`
      return value === written ? [] : { code, make: () => replaceText(written, value) }
    })
    if (steps.length > 0) this.add(stableSelector([spot], this.mockUp.region) ?? 'style', steps)
  }

  private add(selector: string, steps: PlannedStep[]): void {
    const comment =
      this.lacks.length > 0
        ? `Until ${this.lacks.map((file) => posix.join('layouts', file)).join(' and ')} can be found:`
        : undefined
    const known = this.rules.find((rule) => rule.selector === selector)
    if (known) known.isEvery = true
    else this.rules.push({ selector, steps, comment })
  }

  private rewritten(element: Element, name: string, isData: boolean): string | undefined {
    // The other attributes tell what a URL is for, as `rel` does, but their own URLs are not the question here.
    const attributes = attributesOf(element).filter(
      ([each]) => each === name || /^(rel|as|type|name|property|http-equiv)$/.test(each),
    )
    rewriteUrls(element.tagName, attributes, this.rewriter(isData), this.publishing.lazy)
    const [, value] = attributes.find(([each]) => each === name) ?? []
    if (typeof value !== 'string') return value && ''
    if (!value.includes(GONE)) return value
    if (name === 'style') return withoutGone(value)
    return (
      value
        .split(/,\s*/)
        .filter((candidate) => !candidate.includes(GONE))
        .join(', ') || undefined
    )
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
      if (page) return isLink && !isData && !hasBase && /^[^/].*(\.html?|\/)$/i.test(path) ? url : page
      if (!theme.files.has(file)) {
        if (isLink) return url
        this.missing.add(file)
        this.lacks.push(file)
        return GONE
      }
      if (role === 'stylesheet' || role === 'module') this.bundled.add(file)
      const fromHere = (): string => encodePath(posix.relative(posix.dirname(`/${mockUp.path}`), `/${file}`)) + suffix
      const isAstray = hasBase || (path.startsWith('/') && (isLink || mockUp.path.includes('/')))
      const copy = this.publishing.verbatim.get(file)
      return copy ? copy + (isLink ? suffix : '') : isAstray ? fromHere() : url
    }
  }
}

function withoutGone(css: string): string {
  return css.replace(CSS_REFERENCE, (all) => (!all.includes(GONE) ? all : all.startsWith('@') ? '' : 'none'))
}
