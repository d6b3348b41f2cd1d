/** A heading of a menu, which may have no page. Those who stand under one share the very object. */
export interface Section {
  title: string
  order: number
}

/** Where an old site's menu had a page. */
export interface MenuPlace {
  /** Among its siblings. */
  order: number
  /** If the menu has another than the page's own. */
  title?: string | undefined
  /** If the menu does not follow the folders: the sections above the page, from the top. */
  sections?: readonly Section[] | undefined
  /** Whether it is the page of the last of those, and no item under it. */
  isIndex?: boolean | undefined
}

/** A file that keeps its address: its path in the output, and on the disk. */
export type KeptFile = readonly [path: string, file: string]

/** What an entry keeps from its old site, beyond its fields. */
export interface OldPageFacts {
  url: string
  /** Its page's file in the output, for a URL such as `/about` that a host serves from `about.html`. */
  outFile: string | undefined
  place: MenuPlace | 'unlisted' | undefined
  /** What is published with its page. Entries share the list of files that belong to no one page. */
  files: readonly (readonly KeptFile[])[]
}

/** What an old site says of itself, beyond its pages. */
export interface OldSiteFacts {
  /** The folder of its configuration, if it has one. */
  root: string | undefined
  /** The top folder of the content. What lies below it may be published. */
  contentFolder: string
  name: string | undefined
  /** The folders whose files it copies to the top of its output. */
  staticFolders?: readonly string[]
  /** Whether it keeps a file out of its output: by its configuration, or as part of a draft. */
  withholds?(this: void, file: string): boolean
}

/** What an item keeps from its old site, if it is such an entry and still at its URL. */
export function oldPageOf(item: { url: string }, all: ReadonlyMap<string, OldPageFacts>): OldPageFacts | undefined {
  const facts = all.size > 0 ? all.get((item as { file?: string }).file!) : undefined
  return facts?.url === item.url ? facts : undefined
}

/** Whether an item is to have a page. Only an old site's entry may not. */
export function hasPage(item: unknown): boolean {
  const { hasPage: has, url } = (item ?? {}) as { hasPage?: unknown; url?: unknown }
  return has !== false || url !== ''
}

/** Whether one of the old sites that were read keeps a file out of its output. */
export function oldSiteWithholds(file: string, { oldSites }: { oldSites: ReadonlyMap<string, OldSiteFacts> }): boolean {
  return oldSites.size > 0 && [...oldSites.values()].some(({ withholds }) => withholds?.(file))
}
