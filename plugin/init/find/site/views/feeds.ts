import { decodeUrl, encodePath } from '../../../../tree/urls/url.js'
import { joined, named, record, spread, type Expr } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SiteContent } from '../entries/site-content.js'
import { entriesExpr, selectionFor } from '../model/selections.js'
import type { Survey } from '../model/survey.js'
import type { BuiltFeed } from '../old/old-output.js'

/** Plans a view for the feeds whose entries we can tell, and gives the files that it makes. */
export function planFeeds({ plan, output: { feeds }, siteName }: SiteContent, survey: Survey): string[] {
  const left = new Map(feeds.map((feed) => [`/${feed.path}`, feed]))
  const titleOf = (title: string, term = '\0'): Expr => {
    const cut = (text: string, word: string, value: Expr): (string | Expr)[] => {
      const at = text.toLowerCase().indexOf(word.toLowerCase())
      return at < 0 ? [text] : [text.slice(0, at), value, text.slice(at + word.length)]
    }
    const parts = cut(title || siteName, siteName, js`site.name`)
    return joined(parts.flatMap((part) => (typeof part === 'string' ? cut(part, term, js`term.name`) : part)))
  }
  const views: Expr[] = []
  for (const { name, terms } of survey.taxonomies) {
    const feedAt = (url: string): BuiltFeed | undefined =>
      [...left.values()].find(({ path }) => `/${path}`.startsWith(decodeUrl(url)))
    const term = terms.find(({ url }) => feedAt(url))
    if (!term) continue
    const { path, format, title } = feedAt(term.url)!
    const file = `/${path}`.slice(decodeUrl(term.url).length)
    for (const each of terms) left.delete(decodeUrl(each.url) + file)
    const [url, own] = [joined([js`term.url`, file]), titleOf(title, term.name)]
    const options = js`{ url: ${url}, format: ${format}, title: ${own}, home: term.url, entries: term.items }`
    views.push(spread(js`${named(name)}.map((term) => feed(${options}))`))
  }
  for (const [url, { format, title, urls }] of left) {
    const selection = urls.length > 0 && selectionFor(urls, survey.selections)
    if (!selection) continue
    left.delete(url)
    const entries = entriesExpr(selection, survey.posts, urls.length)
    views.push(js`feed(${record({ url: encodePath(url), format, title: titleOf(title), entries })})`)
  }
  if (views.length > 0) plan.views.set('feeds', js`${views}`)
  return feeds.flatMap(({ path }) => (left.has(`/${path}`) ? [] : path))
}
