import { isHtmlPath } from '../../../pages/routes.js'
import { collapse } from '../../../tree/text-of.js'
import { sampleOf } from '../induce/scope.js'
import { byCount, tagsIn, textIn } from '../induce/tag.js'
import type { BuiltPage, OldOutput } from './old-output.js'

const MOST_ASKED = 36

/** The name that most pages' titles end in, or else the home page's title. */
export function siteNameIn(output: OldOutput): string {
  const some = sampleOf([...output.paths].filter(isHtmlPath), MOST_ASKED).flatMap((path) => output.pageAt(path) ?? [])
  const named = some.flatMap(({ top }) => tagsIn(top)).find(({ attrs }) => attrs.property === 'og:site_name')
    ?.attrs.content
  const [[part, count] = ['', 0]] = byCount(some.flatMap((page) => [...new Set(titlePartsOf(page))]))
  const home = output.pageAt('index.html')
  return named || (count > 1 ? part : '') || (home && titlePartsOf(home)[0]) || 'My site'
}

/** A page's own title: that of its head, or else its heading. */
export function titleIn(page: BuiltPage, siteName: string): string {
  const headings = tagsIn(page.top).flatMap((tag) => (tag.name === 'h1' ? collapse(textIn(tag)) : []))
  const known = [...titlePartsOf(page), ...(page.url === '/' ? [] : headings.slice(0, 1))]
  return known.find((part) => part !== '' && part !== siteName) ?? siteName
}

function titlePartsOf({ top }: BuiltPage): string[] {
  const title = tagsIn(top).find(({ name }) => name === 'title')
  return collapse(title ? textIn(title) : '')
    .split(/ (?:[|·•–—»-]|::) /)
    .filter(Boolean)
}
