import type { Element, Root } from 'hast'
import { pathWithin } from '../../content/project.js'
import { elementsFrom, outline } from '../../select/outline.js'
import { attributesOf, getAttr } from '../../tree/attributes.js'
import { originOf } from '../../tree/origin.js'
import { textOf } from '../../tree/text-of.js'
import { rewriteCssUrls, rewriteUrls, type UrlRole } from '../../tree/urls/url-attributes.js'
import { splitUrl } from '../../tree/urls/url.js'
import type { Site } from '../site.js'
import { filesNamedBy } from './resolve-url.js'

/** A stylesheet or module script to bundle: a file, or code that stands in a layout. */
export interface BundleSource {
  file: string
  code?: string | undefined
}

const IMPORT = /\b(?:from|import)\s*\(?\s*["']([^"']+)["']/g

/** What the site's layouts ask to have bundled. It is known before any page is made, so the bundler runs once. */
export function bundlesIn(site: Site): BundleSource[] {
  const { project, publicFolder } = site.settings
  const sources: BundleSource[] = []
  for (const [layout, tree] of [...project.layouts].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const note = (url: string, role: UrlRole): string => {
      const path = role === 'stylesheet' || role === 'module' ? splitUrl(url)?.path : undefined
      if (!path || (path.startsWith('/') && site.has(path))) return url
      const file = filesNamedBy(path, [layout], site).find((each) => site.assets.find(each) === 'file')
      if (file && !(publicFolder && pathWithin(publicFolder, file))) sources.push({ file })
      return url
    }
    for (const { node } of elementsFrom([outline(tree)])) {
      rewriteUrls(node.tagName, attributesOf(node), note)
      if (node.tagName === 'style') rewriteCssUrls(textOf(node), note)
      const inline = inlineModuleOf(node, project.layouts)
      if (inline) sources.push(inline)
    }
  }
  return sources
}

/** The inline module script of a layout or another HTML file, if it imports what only a bundler can find. */
export function inlineModuleOf(element: Element, layouts: ReadonlyMap<string, Root>): BundleSource | undefined {
  if (element.tagName !== 'script' || getAttr(element, 'type') !== 'module' || getAttr(element, 'src') !== undefined)
    return undefined
  const { source, node } = originOf(element) ?? {}
  const tree = source?.kind === 'layout' ? layouts.get(source.file!) : undefined
  const code = textOf(element)
  if (!(tree || (source?.kind === 'code' && source.file)) || code !== textOf(node)) return undefined
  // Only a layout is written for a bundler, so in another file a bare name is an import map's.
  const hasImportMap = !tree || elementsFrom([outline(tree)]).some((each) => getAttr(each.node, 'type') === 'importmap')
  const needsBundler = [...code.matchAll(IMPORT)].some(
    ([, name]) => name!.startsWith('.') || (!hasImportMap && splitUrl(name!)),
  )
  return needsBundler
    ? { file: `${source!.file}.${element.position!.start.line}-${element.position!.start.column}.js`, code }
    : undefined
}
