import type { Entry } from '../../../content/entries/entry.js'
import type { NavigationItem } from '../../../content/entries/navigation-items.js'
import type { NestedHeading } from '../../../content/entries/nest-headings.js'
import type { Term } from '../../../content/entries/taxonomy.js'
import type { SitePage } from '../model/known-page.js'

/** The variables that the code of a rule has, by their names there. */
export interface Subject {
  page: SitePage
  post?: Entry | undefined
  /** An entry that is listed on another's page. */
  other?: Entry | undefined
  term?: Term<Entry> | undefined
  year?: Group | undefined
  month?: Group | undefined
  item?: NavigationItem | undefined
  /** The place of an item in a nested menu, from 1 at each level. */
  path?: number[] | undefined
  link?: { title: string; url: string | undefined } | undefined
  /** A page in a pager. */
  numbered?: { number: number; url: string } | undefined
  heading?: NestedHeading | undefined
  index?: number | undefined
  isLast?: boolean | undefined
}

/** The entries of one year or month. */
export interface Group {
  name: string
  items: Entry[]
}
