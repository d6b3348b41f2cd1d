import type { Comment, Element, Root, RootContent } from 'hast'
import { elementsFrom, outline } from '../../select/outline.js'
import { attributesOf } from '../../tree/attributes.js'
import { withChildren } from '../../tree/children.js'
import { h } from '../../tree/h.js'
import {
  charsetIn,
  CSS_ENCODING,
  declareUtf8,
  isUtf8Label,
  PRESCAN_BYTES,
  withUtf8Label,
  XML_ENCODING,
} from '../../tree/html/charset.js'
import { declaresCharset, inject } from '../../tree/html/inject.js'
import { parseMarkup } from '../../tree/html/parse-html.js'
import { writeStartTag } from '../../tree/html/writer.js'
import { isHtmlPath, type Route } from '../routes.js'

type Parent = Root | Element

const MAY_NAME_ANOTHER = /charset\s*=(?!\s*["']?utf-?8)/i

/** Sees that pages, which are always UTF-8, say so where a browser looks. `TagRewriter` mends the label itself. */
export class PageEncoding {
  private readonly declarations = new WeakMap<object, boolean>()

  /** The HTML of a page, made by `write`. That is first given the start of the page alone, if it must be measured. */
  write(page: Root, write: (tree: Root) => string): string {
    const path = pathToHead(page)
    const { children } = path.at(-1)!
    const index = children.findIndex(this.isDeclaration)
    const xml = page.children.find((node): node is Comment => node.type === 'comment' && XML_ENCODING.test(node.value))
    const comments = commentsBefore(path).filter((node) => node !== xml)
    const dropped = xml && !isUtf8Label(XML_ENCODING.exec(xml.value)![2]!) ? [xml] : []
    const fits = (start: RootContent[]): boolean =>
      (comments.length === 0 && start.slice(0, -1).every(isIndentation)) ||
      Buffer.byteLength(write(rebuilt(path, start, (nodes, inner) => nodes.slice(0, nodes.indexOf(inner) + 1)))) <=
        PRESCAN_BYTES
    const without = (gone: RootContent[], inHead: RootContent[]): Root => {
      const kept = (nodes: RootContent[]): RootContent[] => nodes.filter((node) => !gone.includes(node))
      return rebuilt(path, path.length > 1 ? inHead : kept(inHead), kept)
    }
    if (index >= 0 && fits(children.slice(0, index + 1))) return write(dropped[0] ? without(dropped, children) : page)

    const meta = children[index] ?? h('meta', { charset: 'utf-8' })
    // HTML reads an XML declaration as a comment, so a `<meta>` must say what that said. Any other page gets one from
    // `withNeededCharset`, which cannot move comments out of its way.
    if (index < 0 && !xml && fits([meta])) return write(page)
    const moved = fits([meta]) ? [] : comments
    const others = children.filter((_, each) => each !== index)
    // In a page with no head, a tag before the doctype would put a browser in quirks mode.
    const start = others.findIndex(({ type }) => type === 'doctype') + 1
    return write(without([...dropped, ...moved], others.toSpliced(start, 0, meta, ...moved)))
  }

  private readonly isDeclaration = (node: RootContent): boolean => {
    if (node.type !== 'element' || node.tagName !== 'meta') return false
    let declares = this.declarations.get(node.properties)
    if (declares === undefined) {
      declares = charsetIn(attributesOf(node)) !== undefined
      if (Object.isFrozen(node.properties)) this.declarations.set(node.properties, declares)
    }
    return declares
  }
}

/** A page's finished HTML, with a declaration if it has none and is not ASCII, since a browser would have to guess. */
export function withNeededCharset(html: string, tree: Root, route: Route): string {
  // A fragment that `render` gives may be a part for a script to insert.
  const isWhole = route.view.options.layout !== undefined || pathToHead(tree).length > 1
  if (!isWhole || declaresCharset(html) || Buffer.byteLength(html) === html.length) return html
  return inject(html, 'head-prepend', '<meta charset="utf-8">')
}

/** A string that `render` returned. It is written as UTF-8, so any other encoding that it declares becomes that. */
export function declaringUtf8(text: string, path: string): string {
  if (/\.css$/i.test(path)) return withUtf8Label(text, CSS_ENCODING)
  let mended = /\.(?:txt|md)$/i.test(path) ? text : withUtf8Label(text, XML_ENCODING)
  if (!isHtmlPath(path) || !MAY_NAME_ANOTHER.test(mended)) return mended
  // A space in the place of a byte order mark, which the parser would not count.
  const tree = parseMarkup(mended.replace(/^\uFEFF/, ' '), { kind: 'code' })
  const metas = elementsFrom([outline(tree)]).flatMap(({ node }) => (node.tagName === 'meta' ? node : []))
  for (const meta of metas.sort((a, b) => b.position!.start.offset! - a.position!.start.offset!)) {
    const attributes = attributesOf(meta)
    const { start, end } = meta.position!
    if (declareUtf8(attributes))
      mended = mended.slice(0, start.offset) + writeStartTag('meta', attributes) + mended.slice(end.offset)
  }
  return mended
}

/** The page, its `<html>` and its `<head>`, as far as it has them. */
function pathToHead(page: Root): Parent[] {
  const path: Parent[] = [page]
  for (const name of ['html', 'head']) {
    const child = path.at(-1)!.children.find((node) => node.type === 'element' && node.tagName === name)
    if (child?.type !== 'element') break
    path.push(child)
  }
  return path
}

/** The page with other children at the end of a path. `pick` chooses those of each parent on the way. */
function rebuilt(
  path: Parent[],
  children: RootContent[],
  pick: (nodes: RootContent[], inner: Element) => RootContent[],
): Root {
  let made = withChildren(path.at(-1)!, children)
  for (let index = path.length - 2; index >= 0; index--) {
    const inner = path[index + 1] as Element
    const nodes = pick(path[index]!.children, inner).map((node) => (node === inner ? (made as Element) : node))
    made = withChildren(path[index]!, nodes)
  }
  return made as Root
}

function commentsBefore(path: Parent[]): RootContent[] {
  const comments: RootContent[] = []
  for (let index = 1; index < path.length; index++) {
    for (const node of path[index - 1]!.children) {
      if (node === path[index]) break
      if (node.type === 'comment') comments.push(node)
    }
  }
  return comments
}

function isIndentation(node: RootContent): boolean {
  return node.type === 'text' && node.value.length < 20
}
