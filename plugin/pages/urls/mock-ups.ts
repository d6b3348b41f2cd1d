import { getOrMake } from '../../tree/get-or-make.js'
import { layoutFileOf, type Route } from '../routes.js'
import type { View } from '../view.js'

/** The pages that a mock-up stands for, so that a link from one mock-up to another leads to a page. */
export class MockUps {
  private firstPages: Map<string, Route[]> | undefined

  constructor(private readonly routes: ReadonlyMap<string, Route>) {}

  /** The pages that use a layout, counting a paginated list once. Among translations, those in one language. */
  pagesOf(file: string, lang: string | undefined): Route[] {
    const pages = (this.firstPages ??= this.index()).get(file) ?? []
    const inLanguage = lang === undefined || pages.length < 2 ? [] : pages.filter(({ item }) => langOf(item) === lang)
    return inLanguage.length > 0 ? inLanguage : pages
  }

  private index(): Map<string, Route[]> {
    const pages = new Map<string, Route[]>()
    const files = new Map<View, string | undefined>()
    for (const route of this.routes.values()) {
      const file = getOrMake(files, route.view, () => layoutFileOf(route.view))
      const { number, prev } = route.item as { number?: number; prev?: string }
      // No link is meant for the page that says "not found".
      if (!file || (number! > 1 && prev) || (route.path === '404.html' && !file.endsWith('404.html'))) continue
      getOrMake(pages, file, () => []).push(route)
    }
    return pages
  }
}

/** The language of a page's item, as `localize` gives it. */
export function langOf(item: object): string | undefined {
  const { lang, alternates } = item as { lang?: unknown; alternates?: unknown }
  return alternates && typeof lang === 'string' ? lang : undefined
}

/** The URL that a page's item has in some language, as `localize` gives it. */
export function alternateOf(item: object | undefined, lang: string | undefined): string | undefined {
  const { alternates } = (item ?? {}) as { alternates?: { lang?: unknown; url?: string }[] }
  return lang && Array.isArray(alternates) ? alternates.find((each) => each?.lang === lang)?.url : undefined
}
