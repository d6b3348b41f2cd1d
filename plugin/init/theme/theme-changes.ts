import type { Element } from 'hast'
import type { NodeSpot } from '../../select/outline.js'
import type { MockUp } from './theme.js'

/** How a site is to differ from its theme. */
export interface ThemeChanges {
  /** The mock-ups whose views the caller writes. It sets their titles too. */
  bound?: readonly MockUp[]
  /** The mock-ups that get no page. Links to them go, with their items in menus and lists. */
  dropped?: readonly MockUp[]
  /** The elements that the caller fills or removes. No list and no part of the frame holds one, or is inside one. */
  reserved?: readonly NodeSpot[]
  /** Fields for `data/site.yaml`. A `name` takes the place of the theme's. */
  site?: Readonly<Record<string, string>>
  /** The URLs of the caller's own files, such as a feed. No file of the theme is published at one. */
  urls?: readonly string[]
  /** More rules for a mock-up that is not bound, after its own. */
  rulesFor?: (mockUp: MockUp) => Pick<ViewCode, 'imports' | 'rules'>
  /** Where a link that is in no list is to lead, if elsewhere. */
  relink?: (link: NodeSpot<Element>, from: MockUp) => string | undefined
}

/** What a view in `site/` needs to build a mock-up as the theme has it. */
export interface ViewCode {
  /** Those that `moduleCode` does not add by itself. */
  imports: string[]
  declarations: string[]
  rules: string[]
  /** Whether the rules read the page's URL from a variable `url`. */
  needsUrl: boolean
}
