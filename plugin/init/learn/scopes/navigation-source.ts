import type { NavigationItem } from '../../../content/entries/navigation-items.js'
import type { Navigation } from '../../../content/entries/navigation.js'
import type { Listed, Scope, Source } from '../induce/scope.js'
import { plainFact } from './list-sources.js'
import { outlineSources, outlineTests } from './outline-sources.js'
import type { Subject } from './subject.js'

/** The site's nested menu. Its current item may hold the page's outline. */
export function navigationSource(menu: Navigation): Source<Subject> {
  const isCurrent = ({ item, page }: Subject): boolean => item!.url === page.url
  const outlines = outlineSources({
    code: 'item.url === page.url ? page.entry : undefined',
    read: (subject) => (isCurrent(subject) ? subject.page.entry : undefined),
  })
  const scope: Scope<Subject> = {
    facts: [
      plainFact('item.title', 'title', ({ item }) => item!.title),
      { ...plainFact('item.url', 'url', ({ item }) => item!.url), isOptional: true },
      { ...plainFact('firstUrlIn(item)', 'url', ({ item }) => firstUrlIn(item!)), isOptional: true },
      plainFact("path.join('_')", 'place', ({ path }) => path!.join('_'), false),
      plainFact("path.join('-')", 'place', ({ path }) => path!.join('-'), false),
      plainFact('path.length', 'depth', ({ path }) => path!.length, false),
    ],
    tests: [
      { code: 'item.url === page.url', read: isCurrent },
      {
        code: 'sidebar.trail(page.url).includes(item)',
        read: ({ item, page }) => menu.trail(page.url).includes(item!),
      },
      { code: 'path.length === 1', read: ({ path }) => path!.length === 1 },
      ...outlineTests({ code: 'page.entry', read: ({ page }) => page.entry }),
    ],
    lists: () => outlines,
  }
  const listed = (items: readonly NavigationItem[], outer: Subject, above: number[]): Listed<Subject>[] =>
    items.map((item, index) => {
      const path = [...above, index + 1]
      return {
        subject: { ...outer, item, path },
        title: item.title,
        url: item.children.length > 0 ? undefined : item.url,
        get children() {
          return listed(item.children, outer, path)
        },
      }
    })
  return {
    code: 'sidebar.items',
    variable: 'item',
    scope,
    nesting: 'sections',
    read: (outer) => listed(menu.items, outer, []),
  }
}

function firstUrlIn({ url, children: [first] }: NavigationItem): string | undefined {
  return url ?? (first && firstUrlIn(first))
}
