export type { Element, Root } from 'hast'

export { getAttr } from './tree/attributes.js'
export type { AttributeItem, Content, Item } from './tree/content.js'
export { CreaseworkError } from './tree/error.js'
export { h } from './tree/h.js'
export { toHtml } from './tree/html-writer.js'
export type { Markup } from './tree/markup.js'
export { html, parseHtml } from './tree/parse-html.js'
export { parseXml } from './tree/parse-xml.js'
export { optional, type Query, type Selector } from './tree/selector.js'
export { textOf } from './tree/text-of.js'
export { toXml } from './tree/to-xml.js'

export { addClass, removeAttr, removeClass, setAttr } from './rules/attribute-steps.js'
export { at, attr, extract, text } from './rules/extractors.js'
export { repeat, when, within } from './rules/nesting-steps.js'
export {
  after,
  append,
  before,
  content,
  element,
  keep,
  prepend,
  remove,
  rename,
  replace,
  unwrap,
  wrap,
} from './rules/node-steps.js'
export { chain, each, pipe } from './rules/pipeline.js'
export { replaceText } from './rules/replace-text.js'
export { filter, foldLeft, foldRight, forEach, forEachPair } from './rules/sequences.js'
export type { Place, Rule, Rules, Step, Transformer } from './rules/step.js'
export { template, transform, type Layout } from './rules/template.js'
export { update, type UpdateList } from './rules/update.js'

export { collection, type CollectionOptions } from './content/collection.js'
export type { Entry, FrontMatter } from './content/entry.js'
export { formatDate } from './content/format-date.js'
export type { Heading } from './content/headings.js'
export { fetchHtml, load, type LoadOptions } from './content/load.js'
export { paginate, type Page } from './content/paginate.js'
export { readLayout } from './content/read-layout.js'
export { slugify } from './content/slugify.js'
export { taxonomy, type Term } from './content/taxonomy.js'

export { assetUrl } from './pages/asset-url.js'
export { feed, type FeedOptions } from './pages/feed.js'
export { localize, setLanguage, type Translation } from './pages/localize.js'
export { redirects } from './pages/redirects.js'
export { responsiveImage, type ImageOptions } from './pages/responsive-image.js'
export { absoluteUrl } from './pages/site.js'
export { view, type View, type ViewOptions } from './pages/view.js'
