import { posix, relative } from 'node:path'
import type { Feature, RenderedPage } from '../../pages/feature.js'
import type { Route } from '../../pages/routes.js'
import type { Site } from '../../pages/site.js'
import { locatorOf } from '../../tree/origin.js'
import { locateWritten } from '../../pages/urls/locate-url.js'
import type { Link, LinksAndIds, Provenance } from '../../pages/writing/links-and-ids.js'
import { Finding } from '../../report/error.js'
import type { Location } from '../../report/location.js'
import type { Problems } from '../../report/problems.js'
import { getOrMake } from '../../tree/get-or-make.js'
import { decodeUrl, splitUrl } from '../../tree/urls/url.js'
import {
  locate,
  reportBrokenLinks,
  type LinkLevel,
  type LinkRecord,
  type OpenLink,
  type PageIds,
} from './broken-links.js'

// A browser needs no element for these, and the rest are a script's routes or a search for text.
const NO_TARGET = /^(?:|top|[!/].*|:~:.*)$/i
const NEEDS_NORMALISING = /\/[./]/

/** Checks links, fragments and ids within a site. It keeps no page: only ids, and the links still in doubt. */
export class LinkCheck implements Feature {
  readonly name: string = 'link check'
  private readonly ids = new Map<string, PageIds>()
  private readonly open = new Map<string, OpenLink>()
  private readonly sharedIds = new Map<string, string>()
  private last: { parts: readonly LinksAndIds[]; ids: string } | undefined
  private readonly duplicates = new Set<string>()
  private readonly settled = new WeakSet<Link>()

  constructor(
    private readonly site: Site,
    private readonly level: LinkLevel,
  ) {}

  onPage(route: Route, { linksAndIds: own }: RenderedPage): void {
    if (!own) return
    const all = [...own.parts, own]
    const ids = new Set<string>()
    let count = 0
    for (const part of all) {
      for (const id of part.ids) ids.add(id)
      count += part.ids.length
    }
    if (ids.size < count) this.warnOfDuplicates(all, route)

    const shared = this.sharedIdsOf(own.parts)
    // With the empty ends, `join` always makes a new string, which holds on to no page.
    this.ids.set(route.path, [shared, ['', ...own.ids, ''].join('\0')])
    for (const link of own.links) this.addLink(link, route, ids)
    for (const { links } of own.parts) {
      for (const link of links) {
        if (this.settled.has(link)) continue
        this.addLink(link, route, ids)
        // From the root, a layout's link leads to the same place on every page.
        if (link.url.startsWith('/')) this.settled.add(link)
      }
    }
  }

  record(): LinkRecord {
    const { root } = this.site.settings.project
    const links = Array.from(this.open.values(), (link) => {
      const at = locate(link)
      return {
        ...link,
        page: undefined,
        at: at && { file: relative(root, at.file).replaceAll('\\', '/'), line: at.line, column: at.column },
      }
    })
    return { ids: [...this.ids], links }
  }

  check(problems: Problems, hasFile: (path: string) => boolean): void {
    reportBrokenLinks({ links: this.open.values(), ids: this.ids, level: this.level }, problems, hasFile)
  }

  /** The ids of a page's shared parts, as one string that its like share. Most pages have the parts of the one before. */
  private sharedIdsOf(parts: readonly LinksAndIds[]): string {
    const { last } = this
    if (last?.parts.length === parts.length && last.parts.every((part, index) => part === parts[index])) return last.ids
    const ids = parts.flatMap((part) => part.ids).join('\0')
    this.last = { parts, ids: getOrMake(this.sharedIds, ids, () => ids) }
    return this.last.ids
  }

  private addLink(link: Link, route: Route, ids: ReadonlySet<string>): void {
    const { isAsset, fault, source } = link
    const local = splitUrl(link.url)!
    const hash = local.suffix.indexOf('#')
    const asked = hash < 0 || isAsset ? '' : decodeUrl(local.suffix.slice(hash + 1))
    const fragment = asked && NO_TARGET.test(asked) ? '' : asked
    if (!local.path && (!fragment || ids.has(fragment) || ids.has(local.suffix.slice(hash + 1)))) return
    const path = pathFrom(route.url, local.path)
    const exists = fault === undefined && this.site.has(path)
    if (exists && !fragment) return

    // A layout's relative link leads somewhere else from each page. One that is broken is enough to report it.
    const view = source?.file ? undefined : route.view.location
    const owner = source?.file ?? `${view?.file}:${view?.line}:${view?.column}`
    const key = [owner, link.written, exists && local.path ? path : ''].join(' ')
    if (this.open.has(key)) return
    const written = detached(link.written)
    // Most links to a part of another page turn out right, and need no line.
    const later = exists && source?.file && link.element ? locatorOf(link.element) : undefined
    this.open.set(key, {
      path: detached(exists && !path.endsWith('/') ? `/${this.site.fileAt(path)}` : path),
      fragment: detached(fragment),
      written,
      fault: fault && detached(fault),
      isAsset,
      page: route.url,
      at: later ?? (source?.file ? locateWritten(written, link, route) : searchInView(written, route)),
    })
  }

  private warnOfDuplicates(all: LinksAndIds[], route: Route): void {
    const places = new Map<string, Provenance[]>()
    for (const { ids, idProvenances } of all)
      ids.forEach((id, index) => getOrMake(places, id, () => []).push(idProvenances[index]!))
    const hint =
      "A page's ids must differ. If a rule repeats the element, give each copy its own, or add removeAttr('id')."
    for (const [id, provenances] of places) {
      if (provenances.length === 1) continue
      // Where an entry's heading meets a layout's id, the entry is the one to mend.
      const inEntry = provenances.find(({ source }) => source?.kind === 'entry')
      for (const provenance of inEntry ? [inEntry] : provenances.slice(1)) {
        const key = `${provenance.source?.file} ${id}`
        if (this.duplicates.has(key)) continue
        this.duplicates.add(key)
        const reason = detached(`Duplicate id "${id}" on the page ${route.url}`)
        const at = locateWritten(id, provenance, route)
        this.site.settings.project.warn(new Finding(reason, { at, hint, code: 'duplicate-id' }))
      }
    }
  }
}

/** The decoded path from the site's root that a link's path leads to from a page. */
function pathFrom(pageUrl: string, path: string): string {
  if (!path) return decodeUrl(pageUrl)
  const whole = path.startsWith('/') ? path : decodeUrl(pageUrl.slice(0, pageUrl.lastIndexOf('/') + 1)) + path
  if (!NEEDS_NORMALISING.test(whole)) return whole
  return posix.normalize(/\/\.\.?$/.test(whole) ? `${whole}/` : whole)
}

/** It stands apart so that the closure holds these two, and nothing of the page. */
function searchInView(written: string, route: Route): () => Location | null {
  return () => locateWritten(written, { source: undefined, element: undefined }, route)
}

/** V8 keeps a whole string alive for any slice of it, so without a copy each link would hold on to its body. */
function detached(text: string): string {
  return ` ${text}`.slice(1)
}
