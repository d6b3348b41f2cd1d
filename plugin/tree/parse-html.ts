import type { Element, Nodes, Root } from 'hast'
import rehypeParse from 'rehype-parse'
import { unified } from 'unified'
import { attributeName, getAttr } from './attributes.js'
import { childrenOf, freeze } from './children.js'
import { CreaseworkError, describe } from './error.js'
import { isFarTooDeep } from './html-depth.js'
import { MAX_DEPTH, MAX_SIZE, tooDeep, tooLarge } from './limits.js'
import { setOrigin, type Source } from './origin.js'
import { attributesOfTag, endTagAfter, scanTags } from './scan-tags.js'

declare module 'hast' {
  interface DoctypeData {
    /** The doctype as written. An old one puts a browser in the mode that the designer saw. */
    written?: string | undefined
  }
}

const PROLOGUE = /(?:\s+|<!--[^]*?-->|<\?[^>]*>)*/y
const DOCUMENT_START = /<(?:!doctype|html|head|body|frameset)[\s/>]/iy
const parsers = {
  document: unified().use(rehypeParse, { verbose: true }),
  fragment: unified().use(rehypeParse, { verbose: true, fragment: true }),
}

/** Parses a document or a fragment, whichever it is given. */
export function parseHtml(markup: string): Root {
  return parseMarkup(markup, { kind: 'code' })
}

/** Turns a string into markup. Nothing in it is escaped, so it must be trusted. */
export function html(markup: string): Root {
  return parseHtml(markup)
}

/** Parses HTML from a source into a frozen tree that keeps what the parser alone would lose. */
export function parseMarkup(markup: string, source: Source, form?: keyof typeof parsers): Root {
  if (typeof markup !== 'string') throw new CreaseworkError(`Expected a string of HTML, but got ${describe(markup)}`)
  const at = source.file ? { file: source.file } : undefined
  if (markup.length > MAX_SIZE) throw tooLarge(at)
  if (isFarTooDeep(markup)) throw tooDeep(at)
  const text = markup.replace(/^\uFEFF/, '')
  let tree: Root
  try {
    tree = parsers[form ?? formOf(text)].parse(hideNoscripts(text))
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(at) : error
  }

  const restore = (node: Nodes, depth: number): void => {
    if (depth > MAX_DEPTH + 1) throw tooDeep(at)
    if (node.type === 'element') restoreElement(node, text)
    if (node.type === 'doctype') {
      const written = text.slice(node.position?.start.offset ?? 0, node.position?.end.offset ?? 0)
      if (written.endsWith('>')) node.data = { written }
    }
    if (node.type !== 'text' || source.kind === 'layout') setOrigin(node, source)
    for (const child of childrenOf(node)) restore(child, depth + 1)
  }
  tree.position ??= { start: { line: 1, column: 1 }, end: { line: 1, column: 1 } }
  restore(tree, 0)
  return freeze(tree)
}

function formOf(text: string): keyof typeof parsers {
  PROLOGUE.lastIndex = 0
  DOCUMENT_START.lastIndex = PROLOGUE.exec(text)![0].length
  return DOCUMENT_START.test(text) ? 'document' : 'fragment'
}

/**
 * An `<img>` in a `<noscript>` would end the head. A `<template>` may hold anything, and its name is as long, so
 * parsing one in its stead moves no position.
 */
function hideNoscripts(text: string): string {
  if (!/<noscript/i.test(text)) return text
  let hidden = ''
  for (const { name, start, end } of scanTags(text)) {
    const close = name === 'noscript' && start >= hidden.length ? endTagAfter(text, name, end) : text.length
    if (close === text.length) continue
    hidden += `${text.slice(hidden.length, start)}<template${text.slice(start + 9, close)}</template`
  }
  return hidden + text.slice(hidden.length)
}

function restoreElement(element: Element, text: string): void {
  const positions = element.data?.position
  delete element.data
  const start = element.position?.start.offset ?? 0
  if (element.content && text.slice(start + 1, start + 9).toLowerCase() === 'noscript') {
    element.tagName = 'noscript'
    element.children = element.content.children as Element['children']
    delete element.content
  }
  // The parser reads `height="007"` as 7 and `checked="checked"` as true, but a selector must see what was written.
  for (const [key, value] of Object.entries(element.properties)) {
    const position = positions?.properties?.[key]
    if (!position || key === 'className' || (typeof value === 'string' && !key.startsWith('data'))) continue
    const [name, written] = attributesOfTag({ rest: text.slice(position.start.offset, position.end.offset) })[0]!
    if (name !== attributeName(key).toLowerCase()) {
      delete element.properties[key]
      element.properties[name] = written
    } else if (typeof value !== 'string' && written !== true && written !== getAttr(element, name)) {
      element.properties[key] = written
    }
  }
}
