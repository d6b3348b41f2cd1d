import { getAttr, parseHtml } from 'creasework'

/** A mock-up as a tree that may be changed, whose nodes know their parents. Its files are somebody else's. */
export function editable(markup) {
  const copy = (node, parent) => {
    const { type, tagName, value, properties, children = [] } = node
    if (type === 'comment' || /^(script|style|link|template|noscript|svg|iframe)$/.test(tagName)) return []
    const own = { type, tagName, value, parent, properties: { ...properties } }
    for (const name of ['srcSet', 'style']) delete own.properties[name]
    if (own.properties.src) own.properties.src = `https://example.com/${own.properties.src}`
    if (/^javascript:/i.test(own.properties.href)) own.properties.href = '#'
    own.children = children.flatMap((child) => copy(child, own))
    return own
  }
  return copy(parseHtml(markup))
}

/** A copy of a node of such a tree. */
export function cloned(node, parent = node.parent) {
  const copy = { ...node, parent, properties: { ...node.properties } }
  return Object.assign(copy, { children: node.children.map((child) => cloned(child, copy)) })
}

export const isElement = ({ type }) => type === 'element'
export const nodesIn = (node) => node.children.flatMap((child) => [child, ...nodesIn(child)])
export const elementsIn = (node) => nodesIn(node).filter(isElement)
export const textsIn = (node) => nodesIn(node).filter(({ type, value }) => type === 'text' && value.trim())
export const ancestorsOf = ({ parent }) => (parent && isElement(parent) ? [parent, ...ancestorsOf(parent)] : [])
export const classesOf = (element) => getAttr(element, 'class')?.match(/\S+/g) ?? []
export const bodyOf = (tree) => elementsIn(tree).find(({ tagName }) => tagName === 'body') ?? tree

/** A page of like sections, as a theme has. */
export function inventedMockUp({ below, pick, words, happens }) {
  const many = (count, make) => Array.from({ length: count }, make).join('\n')
  const link = (names) => `<a class="${names}" href="${pick(['#', 'more.html'])}">${pick(['Read more', words(2)])}</a>`
  const card = (kind) => () =>
    `<div class="col ${kind}"><img src="${words(1)}.png" alt=""><h3 class="${kind}-title">${words(3)}</h3>
<p>${happens(0.5) ? 'Lorem ipsum dolor sit amet.' : words(12)}</p><span class="meta"><i class="icon"></i> ${words(2)}</span>${link('btn')}</div>`
  const heading = () => `<h2 class="section-title">${words(2)}</h2>`
  const sections = [
    () => `${heading()}<div class="row">${many(2 + below(3), card(pick(['course', 'event', 'teacher'])))}</div>`,
    () => `${heading()}${many(1 + below(3), () => `<p>${words(15)}</p>`)}${link('btn btn-primary')}`,
    () => `<ul class="facts">${many(3, () => `<li><b>${words(1)}</b> <span>${words(2)}</span></li>`)}</ul>`,
    () => `<blockquote class="quote"><p>${words(9)}</p><cite>${words(2)}</cite></blockquote>`,
    () => `<form class="signup"><label>${words(3)}</label><input name="email"><button>${words(1)}</button></form>`,
  ]
  const section = () =>
    `<section class="section ${happens(0.6) ? words(1) : ''}"><div class="container">${pick(sections)()}</div></section>`
  return `<!doctype html><html lang="en"><head><title>${words(2)}</title></head><body>
<header class="top"><a class="brand" href="index.html">${words(1)}</a><nav><ul>${many(4, () => `<li class="item">${link('item-link')}</li>`)}</ul></nav></header>
<main><div class="hero"><h1>${words(3)}</h1><p class="lead">${words(8)}</p></div>${many(3 + below(4), section)}</main>
<footer><p class="legal">${words(5)}</p></footer></body></html>`
}
