import type { Feature } from '../../pages/feature.js'
import { fileFor } from '../../pages/routes.js'
import { Finding } from '../../report/error.js'
import type { Location } from '../../report/location.js'
import type { Problems } from '../../report/problems.js'
import { getOrMake } from '../../tree/get-or-make.js'

/** The option `links`. */
export type LinkLevel = 'warn' | 'error' | false | undefined

/** A link that can be judged only once every page is made. */
export interface OpenLink {
  written: string
  /** The decoded path from the site's root, and the id that it asks for. */
  path: string
  fragment: string
  isAsset: boolean
  fault: string | undefined
  /** The URL of the first page that has it. A shard does not record it. */
  page?: string | undefined
  /** Where it was written. For a link that a view made, finding that takes a search, so it waits until it is needed. */
  at: Location | null | (() => Location | null)
}

/** A page's ids, between NULs. Those that its layout gives are one string, which its pages share. */
export type PageIds = [shared: string, own: string]

/** What a shard records of its links and ids. */
export interface LinkRecord {
  ids: [path: string, ids: PageIds][]
  links: OpenLink[]
}

/** Checks the links that shards have left open. */
export function mergedLinkCheck(records: readonly LinkRecord[], level: LinkLevel): Feature {
  const links = records.flatMap((record) => record.links)
  const ids = new Map(records.flatMap((record) => record.ids))
  return {
    name: 'link check',
    check: (problems, hasFile) => reportBrokenLinks({ links, ids, level }, problems, hasFile),
  }
}

/** Reports the broken links of a whole site. With the check off, a file that an entry cannot have is still a warning. */
export function reportBrokenLinks(
  { links, ids, level }: { links: Iterable<OpenLink>; ids: ReadonlyMap<string, PageIds>; level: LinkLevel },
  problems: Problems,
  hasFile: (path: string) => boolean,
): void {
  const idSets = new Map<string, Set<string>>()
  const holds = (list: string, id: string): boolean => getOrMake(idSets, list, () => new Set(list.split('\0'))).has(id)
  const faultOf = ({ path, fragment, isAsset }: OpenLink): string | undefined => {
    // Static hosts redirect `/about` to `/about/`.
    const file = [fileFor(path), fileFor(`${path}/`)].find(hasFile)
    if (!file) return `the site has no such ${isAsset ? 'file' : 'page'}`
    const lacksId = fragment && ids.get(file)?.every((list) => !holds(list, fragment))
    return lacksId ? `${path} has no id "${fragment}"` : undefined
  }

  const reported = new Set<string>()
  for (const link of links) {
    const { written, isAsset } = link
    if (level === false && !(isAsset && link.fault)) continue
    const fault = link.fault ?? faultOf(link)
    if (!fault) continue
    const at = locate(link)
    const key = `${at?.file} ${at?.line} ${written}`
    if (reported.has(key)) continue
    reported.add(key)
    const reason = `${isAsset ? 'Missing asset' : 'Broken link'} ${written}: ${fault}`
    const code = isAsset ? 'missing-asset' : 'broken-link'
    problems.add(level === 'error' ? 'error' : 'warning', new Finding(reason, { at, code }), link.page)
  }
}

/** Where a link was written. */
export function locate({ at }: OpenLink): Location | null {
  return typeof at === 'function' ? at() : at
}
