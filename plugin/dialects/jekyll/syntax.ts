import { join } from 'node:path'
import { escapeAttribute } from '../../tree/escape.js'
import { splitLeniently } from '../../files/split-front-matter.js'
import type { Syntax, Translation } from '../../body/translation/syntax.js'
import type { OldFiles } from '../old-files.js'
import { fieldsOf, flagOf, listOf, stringOf, type Fields } from '../shared/values.js'
import { LiquidEngine } from '../liquid/liquid-engine.js'
import { isMarkdown } from './config.js'
import { jekyllFilters } from './templates/filters.js'
import { toCommonMark, toHtml } from './markdown/blocks.js'
import { headingIdMaker } from './markdown/heading-ids.js'
import { menderFor } from './markdown/mend.js'
import { FEATURES, kramdownOptions } from './markdown/options.js'
import { baseRemoverOf } from './links.js'
import type { Page } from './page.js'
import type { Site } from './sources/site.js'
import { scopeMaker } from './templates/site-values.js'
import { jekyllTags } from './templates/tags.js'

/** How Jekyll reads a body: Liquid first, and then kramdown. */
export function jekyllSyntax(site: Site, files: OldFiles): Syntax {
  const { config } = site
  const { source, fields, timeZone } = config
  const options = kramdownOptions(fieldsOf(fields.kramdown))
  const pages = new Map(site.all.map((page) => [page.file, page]))
  const baseRemoverFor = baseRemoverOf(site)
  const liquid = new LiquidEngine({
    style: 'jekyll',
    included: (file) => files.included(file, source),
    includeFolders: [join(source, stringOf(fields.includes_dir) ?? '_includes')],
    timeZone,
    tags: jekyllTags(site, files),
    filters: jekyllFilters(config, (text) => toHtml(text, options)),
    options: { jekyllWhere: true },
  })
  let scopeFor: ((page: Page) => Fields) | undefined
  /** The bodies that are being rendered: a page's own, and above it that of a page which it lists. */
  const open: Translation[] = []

  const bodyOf = (whole: string, file: string): string =>
    pages.get(file)?.source.hasFrontMatter ? splitLeniently(whole, file).body : whole
  const separatorOf = ({ data }: Page): string => stringOf(data.excerpt_separator ?? fields.excerpt_separator) ?? '\n\n'
  const rendered = (text: string, page: Page, translation: Translation): string => {
    if (flagOf(page.data.render_with_liquid) === false) return translation.escaped(text)
    open.push(translation)
    const made = liquid.render(text, () => (scopeFor ??= scopeMaker(site, files, convert))(page), translation)
    open.pop()
    return made
  }
  const convert = (page: Page, part: 'content' | 'excerpt'): string => {
    const body = bodyOf(files.text(page.file), page.file).trimStart()
    const isOutermost = open.length === 1 && (part === 'excerpt' || open[0]!.file !== page.file)
    // A listed page's problems are reported when its own body is read.
    const whole = isOutermost ? rendered(body, page, { ...open[0]!, file: page.file, report: () => undefined }) : body
    const links = part === 'excerpt' ? (whole.match(/^ {0,3}\[[^\]^]+\]:.+/gm) ?? []) : []
    const text = part === 'excerpt' ? [whole.trimStart().split(separatorOf(page), 1)[0], ...links].join('\n\n') : whole
    return isMarkdown(page.file, config) ? toHtml(text, options) : text
  }

  return {
    features: FEATURES,
    bodyOf,
    isHtml: (file) => !isMarkdown(file, config),
    translate(text, translation) {
      const page = pages.get(translation.file)!
      const target = stringOf(listOf(page.data.redirect_to)[0])
      if (target) return redirectTo(target, config.base)
      const separator = separatorOf(page)
      const made = rendered(text, page, translation)
      const marked = /^<!--.*-->$/.test(separator) ? made.replace(separator, '<!--more-->') : made
      return isMarkdown(page.file, config) ? toCommonMark(marked, options) : marked
    },
    mendersFor: (text) => [menderFor(text, options), baseRemoverFor(text)],
    headingIds: () => headingIdMaker(options),
  }
}

function redirectTo(target: string, base: string): string {
  const url = escapeAttribute(target)
  const whole = /^\/(?!\/)/.test(url) ? base + url : url
  const refresh = `<meta http-equiv="refresh" content="0; url=${whole}">`
  return `<p>${refresh}This page has moved to <a href="${whole}">${url}</a>.</p>`
}
