import type { Element } from 'hast'
import { getAttr } from '../../../../tree/attributes.js'
import { byCount, sampleOf } from '../../../../tree/counting.js'
import { collapse, textOf } from '../../../../tree/text-of.js'
import { tagsIn } from '../tags.js'
import type { BuiltPage, OldOutput } from './old-output.js'

const SEPARATOR = / (?:[|·•–—»-]|::) /
const MOST_ASKED = 36

/** What a `<meta>` of some name or property says. */
export function metaIn(top: Element, name: string): string | undefined {
  const [tag] = tagsIn(top, `meta[name="${name}"], meta[property="${name}"]`)
  return (tag && collapse(getAttr(tag, 'content') ?? '')) || undefined
}

/** The name that most pages' titles end in, or else the home page's title. */
export function siteNameIn(output: OldOutput): string {
  const some = sampleOf(output.pages(), MOST_ASKED)
  const [[part, count] = ['', 0]] = byCount(some.flatMap((page) => [...new Set(titlePartsOf(page))]))
  const home = output.pageAt('index.html')
  const named = home && metaIn(home.top, 'og:site_name')
  return named || (count > 1 ? part : '') || (home && titlePartsOf(home)[0]) || 'My site'
}

/** A page's own title: that of its head, or else its heading. */
export function titleIn(page: BuiltPage, siteName: string): string {
  const headings = page.url === '/' ? [] : tagsIn(page.top, 'h1').map(textOf).map(collapse)
  const parts = headTitleOf(page).split(new RegExp(`(${SEPARATOR.source})`))
  const own =
    parts[0] === siteName ? parts.slice(2) : parts.at(-1) === siteName ? parts.slice(0, -2) : parts.slice(0, 1)
  return [own.join(''), ...headings.slice(0, 1)].find((part) => part !== '' && part !== siteName) ?? siteName
}

/** All of a page's `<title>`. */
export function headTitleOf({ top }: BuiltPage): string {
  return collapse(textOf(tagsIn(top, 'title')[0]))
}

function titlePartsOf(page: BuiltPage): string[] {
  return headTitleOf(page).split(SEPARATOR).filter(Boolean)
}
