import type { Element } from 'hast'
import { attributesOf, classesOf, getAttr } from '../../tree/attributes.js'
import { elementsFrom, holdsElement, type Spot } from '../../tree/outline.js'
import { tellingClassesOf } from '../../tree/stable-selector.js'
import { collapse, textOf } from '../../tree/text-of.js'

/** Words that JavaScript, or the generated code itself, has a use for. */
const RESERVED = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
    'false finally for function if implements import in instanceof interface let new null package private protected ' +
    'public return static super switch this throw true try typeof undefined var void while with yield ' +
    'content h html layout load remove repeat replace rule url view'
  ).split(' '),
)
const VAGUE =
  /^(?:list|inline|item|items|group|wrap|wrapper|inner|outer|content|box|btn|button|icons?|alt|fit|main|page|top|body|section|block|js|col|column|columns|collapse|fade|special|actions|unstyled|single|preview|teaser)$/
const SOCIAL = /twitter|facebook|instagram|linkedin|github|mastodon|dribbble|youtube/i
const DATE =
  /^(?:(?:\d\d?\w{0,2} )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?,? (?:\d\d?\w{0,2},? )?\d{4}|\d{4}[-/]\d\d[-/]\d\d)\b/i
const FIELD_BY_TAG: Record<string, string> = {
  a: 'label',
  button: 'label',
  time: 'date',
  blockquote: 'quote',
  cite: 'source',
  figcaption: 'caption',
  dt: 'term',
  dd: 'description',
}
const FIELD_BY_ATTRIBUTE: Record<string, string> = {
  href: 'url',
  src: 'image',
  title: 'tooltip',
  'aria-label': 'label',
}

/** The first of some names that is free, or else the last with a number. It is then taken. */
export function claim(taken: Set<string>, names: readonly string[], joint = '-'): string {
  let name = names.find((each) => !taken.has(each))
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${names.at(-1)}${joint}${number}`
  taken.add(name)
  return name
}

/** Words as one identifier. */
export function camelCase(name: string): string {
  return wordsOf(name)
    .join(' ')
    .replace(/ (.)/g, (_, letter: string) => letter.toUpperCase())
}

/** What to call one item of a list. */
export function singularOf(list: string): string {
  const last = wordsOf(list).at(-1) ?? ''
  const one = last.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<![siu])s$/, '')
  return one === last || one.length < 3 || RESERVED.has(one) ? 'item' : one
}

/** Names for a list of samples, best first. */
export function listNames(first: Spot<Element>, page: string): string[] {
  const ancestors: Element[] = []
  for (let each = first.parent; each && holdsElement(each); each = each.parent) ancestors.push(each.node)
  const inside = elementsFrom([first]).map(({ node }) => node)
  const labelsOf = (element: Element): string[] => [getAttr(element, 'id') ?? '', ...tellingClassesOf(element)]
  const telling = (labels: string[]): string | undefined =>
    labels
      .map((label) =>
        wordsOf(label)
          .filter((word) => !VAGUE.test(word))
          .join('-'),
      )
      .find(Boolean)
  const place = telling(ancestors.flatMap((each) => [...labelsOf(each), each.tagName === 'footer' ? 'footer' : '']))
  const own = telling(
    inside
      .slice(0, first.children.filter(holdsElement).length === 1 ? 2 : 1)
      .flatMap((each) => (each.tagName === 'i' ? [] : tellingClassesOf(each))),
  )

  const isLink = inside.slice(0, 2).some(({ tagName }) => tagName === 'a') && inside.length < 6
  const isIn = (pattern: RegExp): boolean =>
    ancestors.slice(0, 4).some((each) => pattern.test([each.tagName, ...labelsOf(each)].join(' ')))
  let name = own
    ? pluralOf(own)
    : first.node.tagName === 'article'
      ? 'articles'
      : (place ?? (isLink ? 'links' : 'items'))
  if (first.node.tagName === 'tr') name = 'rows'
  else if (isLink && SOCIAL.test(inside.flatMap(attributesOf).join())) name = 'social-links'
  else if (isLink && isIn(/\bnav|menu/i) && !isIn(/dropdown|pagination|breadcrumb/)) name = 'menu'
  if (RESERVED.has(name)) name += '-items'
  const prefixes = [place, wordsOf(page).join('-')].filter((prefix) => prefix && !name.includes(prefix))
  return [name, ...prefixes.map((prefix) => `${prefix}-${name}`)]
}

/** Names for the field that holds an element's text, best first. */
export function textNames(spot: Spot<Element>, values: readonly (string | undefined)[]): string[] {
  const { tagName } = spot.node
  const before = spot.parent?.children[spot.index - 1]?.node
  const isAll = (pattern: RegExp): boolean => values.every((value) => !value || pattern.test(value))
  const names = [
    camelCase(headerOf(spot) ?? ''),
    isAll(DATE) && 'date',
    isAll(/^[$€£¥]\s?\d/) && 'price',
    tagName === 'a' && before?.type === 'text' && /\bby\s*$/i.test(before.value) && 'author',
    classWord(spot.node),
    ...(/^h\d$/.test(tagName) || isIn(spot, /^h\d$/) ? ['title', 'subtitle'] : []),
    Object.hasOwn(FIELD_BY_TAG, tagName) && FIELD_BY_TAG[tagName],
    tagName === 'span' && isIn(spot, /^a$/) && 'label',
  ].filter((name): name is string => Boolean(name))
  return [...names, 'text']
}

/** Names for the field that holds an attribute, best first. */
export function attributeNames(element: Element, name: string): string[] {
  const isIcon = element.tagName === 'i' || classesOf(element).some((each) => /^(fa|bi|icon)\b/.test(each))
  const known = Object.hasOwn(FIELD_BY_ATTRIBUTE, name) ? FIELD_BY_ATTRIBUTE[name] : undefined
  const own =
    name === 'class' ? (isIcon ? 'icon' : 'variant') : (known ?? camelCase(name.replace(/^(data|aria)-(bs-)?/, '')))
  const owner = classWord(element)
  return [own || 'value', ...(owner ? [camelCase(`${owner} ${own}`)] : [])]
}

function classWord(element: Element): string | undefined {
  const word = wordsOf(tellingClassesOf(element)[0] ?? '').at(-1)
  return word && word.length > 2 && !VAGUE.test(word) && !/^(link|only)$/.test(word) ? word : undefined
}

function isIn({ parent }: Spot, tag: RegExp): boolean {
  return Boolean(parent && holdsElement(parent) && tag.test(parent.node.tagName))
}

function headerOf(cell: Spot<Element>): string | undefined {
  const table = cell.parent?.parent?.parent
  if (!/^t[dh]$/.test(cell.node.tagName) || !table) return undefined
  const row = elementsFrom([table]).find(({ node }) => node.tagName === 'tr')
  const header = row?.children.filter(holdsElement)[cell.parent!.children.filter(holdsElement).indexOf(cell)]
  return header?.node.tagName === 'th' && row !== cell.parent ? collapse(textOf(header.node)) : undefined
}

function pluralOf(name: string): string {
  return name.endsWith('s')
    ? name
    : /[^aeiou]y$/.test(name)
      ? `${name.slice(0, -1)}ies`
      : /(x|[cs]h)$/.test(name)
        ? `${name}es`
        : `${name}s`
}

function wordsOf(name: string): string[] {
  return (
    name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g)
      ?.map((word) => word.toLowerCase()) ?? []
  )
}
