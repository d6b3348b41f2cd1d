import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Syntax } from '../../body/translation/syntax.js'
import type { OldFiles } from '../old-files.js'
import { baseRemoverFor, oldBaseOf } from '../shared/old-base.js'
import type { Fields } from '../shared/values.js'
import { collectionsOf } from './templates/collections.js'
import type { Config } from './config.js'
import { headingIdsOf } from './markdown/heading-ids.js'
import { templateUrl, type UrlFinder } from './links.js'
import { featuresOf, mendersOf, withoutIndentedCode } from './markdown/markdown-it.js'
import type { Page } from './page.js'
import { templatesFor } from './templates/render.js'

/** How Eleventy reads a body: its template language first, and then markdown-it. */
export function eleventySyntax(published: readonly Page[], urlOf: UrlFinder, files: OldFiles, config: Config): Syntax {
  const pages = new Map(published.map((page) => [page.file, page]))
  const isHtml = (file: string): boolean => !pages.get(file)?.isMarkdown
  let current: string
  const inputPathToUrl = (path: unknown): string => {
    const url = templateUrl(String(path), current, config, urlOf)
    if (url === undefined) throw new Error(`\`inputPathToUrl\` finds no page for ${String(path)}`)
    return url
  }
  const url = (path: unknown): unknown => (/^\/(?!\/)/.test(String(path)) ? config.base + String(path) : path)
  const templates = templatesFor(files, config, { inputPathToUrl, url })
  const factsOf = ({ facts, file }: Page): Fields => ({ ...facts, url: files.urls.get(file) ?? facts.url })
  const manifest = join(config.root, 'package.json')
  let shared: Fields | undefined
  const scopeOf = (page: Page): Fields => {
    shared ??= {
      collections: collectionsOf(published, config, factsOf),
      pkg: existsSync(manifest) ? files.data(manifest) : {},
    }
    return { ...page.data, ...shared, page: factsOf(page) }
  }
  const base = oldBaseOf(config.base, published)
  const markdownMenders = mendersOf(config)
  return {
    features: featuresOf(config),
    isHtml,
    translate(text, translation) {
      const page = pages.get((current = translation.file))!
      const rendered = templates(page.language, text, () => scopeOf(page), translation)
      return page.isMarkdown ? withoutIndentedCode(rendered) : rendered
    },
    mendersFor: (text, file) => [baseRemoverFor(text, base), ...(isHtml(file) ? [] : markdownMenders(text))],
    headingIds: headingIdsOf(files, config),
  }
}
