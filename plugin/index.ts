export type { Element, Root } from 'hast'

export { getAttr } from './tree/attributes.js'
export type { AttributeItem, Content, Item } from './tree/content.js'
export { CreaseworkError } from './report/error.js'
export { h } from './tree/h.js'
export { toHtml } from './tree/html/writer.js'
export type { Markup } from './tree/markup.js'
export { html, parseHtml } from './tree/html/parse-html.js'
export { parseXml } from './tree/xml/parse-xml.js'
export { every, one, optional, type Query, type Selector } from './select/selector.js'
export { textOf } from './tree/text-of.js'
export { toXml } from './tree/xml/to-xml.js'

export { addClass, removeAttr, removeClass, setAttr } from './rules/steps/attribute-steps.js'
export { at, attr, extract, text } from './rules/steps/extractors.js'
export { repeat, when, within } from './rules/steps/nesting-steps.js'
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
} from './rules/steps/node-steps.js'
export { ownText } from './rules/steps/own-text.js'
export { chain, each, pipe } from './rules/pipeline.js'
export { replaceText } from './rules/steps/replace-text.js'
export { filter, foldLeft, foldRight, forEach, forEachPair } from './rules/sequences.js'
export { shared } from './rules/shared.js'
export type { Place, Rule, Rules, Step, Transformer } from './rules/step.js'
export { template, transform, type Layout } from './rules/template.js'
export { update, type UpdateList } from './rules/update/update.js'

export type { CollectionOptions, Component, Use } from './content/entries/collection.js'
export { collection } from './dialects/collection.js'
export type { DialectEntry, Entry, FrontMatter } from './content/entries/entry.js'
export type { DialectName } from './content/entries/old-folder.js'
export { formatDate } from './content/data/format-date.js'
export type { Heading } from './body/headings.js'
export { markdown, type MarkdownTextOptions } from './content/markdown.js'
export { fetchHtml, load, type LoadOptions } from './content/data/load.js'
export { navigation, type Navigation } from './content/entries/navigation.js'
export type { NavigationItem } from './content/entries/navigation-items.js'
export { nestHeadings, type NestedHeading } from './content/entries/nest-headings.js'
export { paginate, type Page } from './content/entries/paginate.js'
export { readLayout } from './content/read-layout.js'
export { slugify } from './content/entries/slugify.js'
export { taxonomy, type Term } from './content/entries/taxonomy.js'

export { assetUrl } from './pages/urls/asset-url.js'
export { feed } from './features/feeds/feed.js'
export type { FeedOptions } from './features/feeds/feed-options.js'
export { setMeta, type Meta } from './features/head-tags/set-meta.js'
export { localize, setLanguage, type Translation } from './features/localize.js'
export { markCurrent } from './features/mark-current.js'
export { redirects } from './features/redirects/redirects.js'
export { responsiveImage, type ImageOptions } from './features/images/responsive-image.js'
export { absoluteUrl } from './pages/site.js'
export { view, type View, type ViewOptions } from './pages/view.js'
