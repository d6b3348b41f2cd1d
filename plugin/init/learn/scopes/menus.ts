import { collapse } from '../../../tree/text-of.js'
import { camelCase, claim } from '../../code/names.js'
import type { Example, Scope, Source } from '../induce/scope.js'
import { isTag, tagsIn, textIn, type Tag } from '../induce/tag.js'
import { plainFact, sourceOf } from './list-sources.js'
import { firstUrlOf } from './page-facts.js'
import type { Subject } from './subject.js'

/** An item of a menu. */
interface Link {
  title: string
  url: string
}

/** The rules for one link of a row, on any page. */
export const LINK_SCOPE: Scope<Subject> = {
  facts: [
    plainFact('link.title', 'title', ({ link }) => link!.title),
    { ...plainFact('link.url', 'url', ({ link }) => link!.url), isOptional: true },
  ],
  tests: [
    { code: 'link.url === page.url', read: ({ link, page }) => link!.url === page.url },
    { code: 'link.url === firstUrlOf(page)', read: ({ link, page }) => link!.url === firstUrlOf(page) },
    { code: "page.url.startsWith(link.url ?? '#')", read: ({ link, page }) => page.url.startsWith(link!.url ?? '#') },
  ],
}

/** The rows of links that all pages share, which become data. */
export class Menus {
  /** By their names in the code. */
  readonly taken: Map<string, Link[]> = new Map()

  /** The menu that some elements all hold, if they do. */
  discover(parents: readonly Example<Subject>[]): Source<Subject>[] {
    const links = linksIn(parents[0]!.built)
    const key = JSON.stringify(links)
    if (links.length < 2 || parents.some(({ built }) => JSON.stringify(linksIn(built)) !== key)) return []
    const [known] = [...this.taken].find(([, each]) => JSON.stringify(each) === key) ?? []
    const isOutward = links.every(({ url }) => !url.startsWith('/'))
    const name =
      known ??
      claim(new Set(this.taken.keys()), isOutward ? ['links', 'more links'].map(camelCase) : ['menu', 'footerMenu'], '')
    const scope = { ...LINK_SCOPE, key: { code: 'link.url', read: ({ link }: Subject) => link!.url! } }
    const source = sourceOf({ code: name, read: () => links }, 'link', scope, ({ url }) => ({ url }))
    return [{ ...source, onTaken: () => this.taken.set(name, links) }]
  }
}

function linksIn({ children }: Tag): Link[] {
  const links = children.filter(isTag).flatMap((child) => {
    const [link, second] = tagsIn(child).filter(({ name }) => name === 'a')
    const title = collapse(textIn(child))
    return /^(?:li|a)$/.test(child.name) && link?.attrs.href && !second && title ? { title, url: link.attrs.href } : []
  })
  return new Set(links.map(({ url }) => url)).size === links.length ? links : []
}
