import { posix } from 'node:path'
import { fileFor, type Route } from '../pages/routes.js'
import { locateWritten } from '../pages/urls/locate-url.js'
import type { LinksAndIds, Provenance, Link } from '../pages/writing/links-and-ids.js'
import { CreaseworkError } from '../report/error.js'
import type { Location } from '../report/location.js'
import { decodeUrl, splitUrl } from '../tree/urls/url.js'

/** A link that can be judged only once every page is made. */
export interface OpenLink {
  written: string
  /** The decoded path from the site's root, and the id that it asks for. */
  path: string
  fragment: string
  isAsset: boolean
  fault: string | undefined
  /** Where it was written. Finding that takes a read of the file, so it waits until the link proves broken. */
  locate(): Location | null
}

// A browser needs no element for these, and the rest are a script's routes or a search for text.
const NO_TARGET = /^(?:|top|[!/].*|:~:.*)$/i

/** Checks links, fragments and ids within a site. It keeps no page: only ids, and the links still in doubt. */
export class LinkCheck {
  /** Each page's ids, between NULs. Those that its layout gives are one string, which its pages share. */
  readonly ids: Map<string, [shared: string, own: string]> = new Map()
  private readonly open = new Map<string, OpenLink>()
  private readonly sharedIds = new Map<string, string>()
  private readonly duplicates = new Set<string>()
  private readonly done = new WeakSet<Link>()

  constructor(
    private readonly exists: (path: string) => boolean,
    private readonly warn: (warning: CreaseworkError) => void,
  ) {}

  /** The links still in doubt. */
  get openLinks(): OpenLink[] {
    return [...this.open.values()]
  }

  /** Takes what was found in a page. */
  addPage(route: Route, found: LinksAndIds): void {
    const ids = new Set<string>()
    const all = [...found.parts, found]
    for (const { ids: list, idProvenances } of all) {
      for (let index = 0; index < list.length; index++) {
        if (ids.size === ids.add(list[index]!).size)
          this.warnOfDuplicate(list[index]!, all, idProvenances[index]!, route)
      }
    }
    const shared = found.parts.flatMap((part) => part.ids).join('\0')
    if (!this.sharedIds.has(shared)) this.sharedIds.set(shared, shared)
    // With the empty ends, `join` always makes a new string, which holds on to no page.
    this.ids.set(route.path, [this.sharedIds.get(shared)!, ['', ...found.ids, ''].join('\0')])
    for (const { links } of all)
      for (const link of links) if (!this.done.has(link)) this.addLink(link, route, ids, links !== found.links)
  }

  private addLink(link: Link, route: Route, ids: ReadonlySet<string>, isShared: boolean): void {
    const local = splitUrl(link.url)!
    const hash = local.suffix.indexOf('#')
    const asked = hash < 0 || link.isAsset ? '' : decodeUrl(local.suffix.slice(hash + 1))
    const fragment = NO_TARGET.test(asked) ? '' : asked
    if (!local.path && (!fragment || ids.has(fragment) || ids.has(local.suffix.slice(hash + 1)))) return

    const page = decodeUrl(route.url)
    const isRooted = local.path.startsWith('/')
    const joined = isRooted
      ? posix.normalize(local.path)
      : local.path
        ? posix.join(page.replace(/[^/]*$/, ''), local.path)
        : page
    const path = /(?:^|\/)\.\.?$/.test(local.path) ? joined.replace(/\/?$/, '/') : joined
    if (isShared && isRooted) this.done.add(link)
    if (!fragment && !link.fault && this.exists(path)) return

    // A layout's relative link leads somewhere else from each page. One that is broken is enough to report it.
    const isBroken = link.fault !== undefined || !local.path || !this.exists(path)
    const key = `${link.source?.file ?? JSON.stringify(route.view.location)} ${link.written} ${isBroken ? '' : path}`
    if (this.open.has(key)) return
    const { written, fault } = structuredClone({ written: link.written, fault: link.fault })
    const provenance = { source: link.source, element: link.element }
    const locate = (): Location | null => locateWritten(written, provenance, route)
    this.open.set(structuredClone(key), {
      ...structuredClone({ path, fragment }),
      written,
      fault,
      isAsset: link.isAsset,
      locate,
    })
  }

  private warnOfDuplicate(id: string, all: LinksAndIds[], second: Provenance, route: Route): void {
    // Where an entry's heading meets a layout's id, the entry is the one to mend.
    const provenance =
      all
        .flatMap((found) => found.idProvenances.filter((_, index) => found.ids[index] === id))
        .find(({ source }) => source?.kind === 'entry') ?? second
    const key = `${provenance.source?.file} ${id}`
    if (this.duplicates.has(key)) return
    this.duplicates.add(key)
    const hint =
      "A page's ids must differ. If a rule repeats the element, give each copy its own, or add removeAttr('id')."
    this.warn(
      new CreaseworkError(`Duplicate id "${id}" on the page ${route.url}`, {
        at: locateWritten(id, provenance, route),
        hint,
        code: 'duplicate-id',
      }),
    )
  }
}

/** The links that are broken, now that all is known of the site: whether it has a file, and the ids of its pages. */
export function brokenLinks(
  links: Iterable<OpenLink>,
  hasFile: (file: string) => boolean,
  ids: LinkCheck['ids'],
): CreaseworkError[] {
  const errors = new Map<string, CreaseworkError>()
  for (const link of links) {
    const { path, fragment, written, isAsset } = link
    // Static hosts redirect `/about` to `/about/`.
    const file = [fileFor(path), fileFor(`${path}/`)].find(hasFile)
    const [shared, own] = (file && ids.get(file)) || []
    const lacksId = fragment && own !== undefined && !`\0${shared}${own}`.includes(`\0${fragment}\0`)
    const fault =
      link.fault ??
      (!file
        ? `the site has no such ${isAsset ? 'file' : 'page'}`
        : lacksId
          ? `${path} has no id "${fragment}"`
          : undefined)
    if (!fault) continue
    const at = link.locate()
    const key = `${at?.file} ${at?.line} ${written}`
    const reason = `${isAsset ? 'Missing asset' : 'Broken link'} ${written}: ${fault}`
    if (!errors.has(key))
      errors.set(key, new CreaseworkError(reason, { at, code: isAsset ? 'missing-asset' : 'broken-link' }))
  }
  return [...errors.values()]
}
