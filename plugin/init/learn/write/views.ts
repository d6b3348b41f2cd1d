import { decodeUrl } from '../../../tree/urls/url.js'
import { listCode, quote } from '../../code/literals.js'
import type { Kind } from '../model/kinds.js'
import { selectionCode, selectionFor, type Selection } from '../model/selections.js'
import type { Survey } from '../model/survey.js'
import type { BuiltFeed } from '../old/old-output.js'

/** With its entry's file, a list at `/news` is written to `news.html`, as that entry would be. */
const WITH_FILES = 'pages: pages.map((page) => ({ ...page, file: page.entry?.file }))'

/** The view of a kind, whose template has some name. */
export function viewCode(kind: Kind, template: string, survey: Survey): string[] {
  if (kind.shows === 'entry') {
    const pages = `entries.filter((entry) => kindOf(entry) === ${quote(kind.name)})`
    return [
      `export default view({\n  pages: ${pages},\n  render: (post) => frame(pageOf(post), ${template}(post)),\n})`,
    ]
  }
  const pages = kind.shows === 'list' ? listsOf(kind, survey) : termsPagesOf(kind, survey)
  const isBare = kind.pages.some(({ page, built }) => `${decodeUrl(page.url)}.html` === `/${built.path}`)
  return [
    `const pages${kind.shows === 'terms' ? ': TermsPage[]' : ''} = ${listCode(pages)}`,
    `export default view({ ${isBare ? WITH_FILES : 'pages'}, render: (page) => frame(page, ${template}(page)) })`,
  ]
}

/** The views of the feeds whose entries we can tell, and the files that they make. */
export function feedViews(
  feeds: readonly BuiltFeed[],
  survey: Survey,
  siteName: string,
): { codes: string[]; paths: string[] } {
  const left = new Map(feeds.map((feed) => [`/${feed.path}`, feed]))
  const titleCode = (title: string, name = ''): string => {
    const text = title.replace(/[`\\$]/g, '\\$&').replace(siteName, '${site.name}')
    const filled = name ? text.replace(new RegExp(name.replace(/\W/g, '.'), 'i'), '${term.name}') : text
    return title === siteName || title === '' ? 'site.name' : filled.includes('${') ? `\`${filled}\`` : quote(title)
  }
  const call = (fields: string[]): string => `feed({\n${fields.map((field) => `  ${field},\n`).join('')}})`
  const made = { codes: [] as string[], paths: [] as string[] }
  for (const { field, terms } of survey.taxonomies) {
    const [term, feed] =
      terms.flatMap((each) =>
        [...left].flatMap(([url, own]) => (url.startsWith(each.url) ? [[each, own] as const] : [])),
      )[0] ?? []
    if (!term || !feed) continue
    const name = `/${feed.path}`.slice(term.url.length)
    for (const { url } of terms) if (left.delete(decodeURI(url + name))) made.paths.push(decodeURI(url + name).slice(1))
    const fields = [
      `url: \`\${term.url}${name}\``,
      `format: '${feed.format}'`,
      `title: ${titleCode(feed.title, term.name)}`,
      'home: term.url',
      'entries: term.items',
    ]
    made.codes.push(`...${field}.map((term) =>\n${call(fields).replace(/^/gm, '  ')},\n)`)
  }
  for (const [url, { path, format, title, urls }] of left) {
    const selection =
      urls.length > 0 && selectionFor(urls, [...(survey.posts ? [survey.posts] : []), ...survey.selections])
    if (!selection) continue
    made.paths.push(path)
    made.codes.push(
      call([
        `url: ${quote(url)}`,
        `format: '${format}'`,
        `title: ${titleCode(title)}`,
        `entries: ${entriesCode(selection, urls.length, survey)}`,
      ]),
    )
  }
  return made
}

function listsOf({ pages }: Kind, survey: Survey): string[] {
  const urls = new Set(pages.map(({ page }) => page.url))
  const call = (fields: string, size: number | undefined): string =>
    `listPages({ ${fields} }${size ? `, ${size}` : ''})`
  // A list that had one page so far is paged as the others of its form are.
  const usualSize = pages.find(({ page }) => page.next)?.page.items?.length
  const sizeFor = (most: number): number | undefined =>
    usualSize !== undefined && most <= usualSize ? usualSize : undefined
  const lists = survey.lists
    .filter(({ series }) => urls.has(series.url))
    .map(({ series, selection, kind, title }) => {
      const items = entriesCode(selection, series.size ? Infinity : series.urls.length, survey)
      const fields = `kind: '${kind}', url: ${quote(series.url)}, title: ${quote(title)}, items: ${items}`
      return `...${call(fields, series.size ?? sizeFor(series.urls.length))}`
    })
  const terms = survey.taxonomies
    .filter(({ series }) => [...series.keys()].some((url) => urls.has(url)))
    .map(({ field, series }) => {
      const all = [...series.values()]
      const size = all.find((each) => each.size)?.size ?? sizeFor(Math.max(...all.map((each) => each.urls.length)))
      return `...${field}.flatMap(({ url, name, items }) =>\n  ${call(`kind: '${field}', url, title: name, items`, size)},\n)`
    })
  return [...lists, ...terms]
}

function termsPagesOf({ pages }: Kind, { taxonomies }: Survey): string[] {
  return pages.map(({ page: { url, title, terms, entry } }) => {
    const own = entry ? `, entry: entries.find(({ url }) => url === ${quote(url)})` : ''
    return `{ kind: 'terms', url: ${quote(url)}, title: ${quote(title)}, terms: ${taxonomies.find((each) => each.terms === terms)!.field}${own} }`
  })
}

function entriesCode(selection: Selection, count: number, { posts }: Survey): string {
  const all = selection === posts ? 'posts' : selectionCode(selection, `(entry) => ${selection.test}`)
  return count < selection.entries.length ? `${all}.slice(0, ${count})` : all
}
