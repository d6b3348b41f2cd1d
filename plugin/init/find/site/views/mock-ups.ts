import { posix } from 'node:path'
import type { Element } from 'hast'
import { IGNORE } from '../../../../pages/urls/layout-bundles.js'
import { isMatch } from '../../../../select/selector.js'
import { freeze, rootOf } from '../../../../tree/children.js'
import { isElement } from '../../../../tree/content.js'
import { toHtml } from '../../../../tree/html/writer.js'
import { isLinkRole, type UrlRole } from '../../../../tree/urls/url-attributes.js'
import { splitUrl } from '../../../../tree/urls/url.js'
import type { Expr } from '../../../plan/expression.js'
import type { SitePlan } from '../../../plan/site-plan.js'
import { changeUrls, type BuiltPage, type OldOutput } from '../old/old-output.js'
import { groupOf, markupOf, piecesOf, setAttribute, tagsIn, type Piece } from '../tags.js'

/** Puts a mock-up in the plan, with the doctype of an old page. */
export function addMockUp(plan: SitePlan, path: string, top: Element, { prologue }: BuiltPage): Expr {
  plan.files.set(path, { tree: freeze(rootOf([...prologue, ...piecesOf([top])])) })
  return plan.layout(path)
}

/** A page with only its styles, and other elements in the place of some. It looks right in a browser. */
export function pageAround({ top }: BuiltPage, others: ReadonlyMap<Element, Element>): Element {
  const pruned = (tag: Element): Element | undefined => {
    const isNeeded = (child: Element): boolean =>
      tag.tagName === 'head' && isMatch(child, 'title, style, [rel~=stylesheet], [charset]')
    const children = tag.children
      .filter(isElement)
      .flatMap((each) => others.get(each) ?? (isNeeded(each) ? each : pruned(each)) ?? [])
    return children.length > 0 ? withLines(tag, children) : undefined
  }
  return pruned(top) ?? top
}

/** An element with other children, each on a line of its own. */
export function withLines(tag: Element, children: readonly Element[]): Element {
  return { ...tag, children: groupOf([...children.flatMap((child) => ['\n', child]), '\n']).children }
}

/** Keeps Vite from the scripts that some pieces hold. They are built already, and import files of `public/`. */
export function leaveScriptsAsBuilt(pieces: Piece[]): void {
  const inline = 'script:is([type=module], [type=importmap]):not([src])'
  for (const tag of tagsIn(groupOf(pieces), inline)) setAttribute(tag, IGNORE, true)
}

/**
 * Turns the plan's mock-ups into text. Each names the files of `public/` by their paths on the disk, so that it opens in
 * a browser as it is. Gives the URLs of the files that the old site lacks, which are left as they were.
 */
export function finishMockUps(plan: SitePlan, output: OldOutput): Set<string> {
  const missing = new Set<string>()
  const isFile = (url: string, role: UrlRole): unknown => !isLinkRole(role) && url.startsWith('/') && splitUrl(url)
  const isPublic = (url: string, role: UrlRole): unknown =>
    isFile(url, role) && plan.files.has(`public${splitUrl(url)!.path}`)
  for (const [path, file] of plan.files) {
    if (typeof file === 'string' || 'source' in file) continue
    const pieces = piecesOf(file.tree.children)
    const toPublic = posix.relative(posix.dirname(path), 'public')
    leaveScriptsAsBuilt(pieces)
    for (const tag of tagsIn(groupOf(pieces))) {
      let lacks = false
      changeUrls(tag, (url, role) => {
        if (isFile(url, role) && !output.pathFor(url.replace(/[?#].*/, ''))) lacks = Boolean(missing.add(url))
        return url
      })
      if (lacks) setAttribute(tag, IGNORE, true)
      else changeUrls(tag, (url, role) => (role !== 'social-asset' && isPublic(url, role) ? toPublic + url : url))
    }
    const doctype = toHtml(file.tree.children.filter(({ type }) => type === 'doctype'))
    plan.files.set(path, `${doctype}\n${markupOf(pieces.filter(isElement))}\n`.trimStart())
  }
  return missing
}
