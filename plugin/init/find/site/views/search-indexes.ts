import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Entry } from '../../../../content/entries/entry.js'
import { ifThere } from '../../../../files/if-there.js'
import { collapse } from '../../../../tree/text-of.js'
import { joined, record, toExpr, type Expr, type Value } from '../../../plan/expression.js'
import { js } from '../../../plan/js.js'
import type { SiteContent } from '../entries/site-content.js'
import { explainText } from '../induce/explain-text.js'
import { factsFor, type Scope } from '../induce/scope.js'
import { entriesExpr, selectionFor } from '../model/selections.js'
import type { Survey } from '../model/survey.js'
import type { OldOutput } from '../old/old-output.js'
import { squash } from '../tags.js'

type Row = Record<string, unknown>

/** The paths of the search indexes that a view makes, and of the others, which go stale. */
export type SearchIndexes = Record<'made' | 'stale', string[]>

const LOOKS_LIKE_AN_INDEX =
  /(?<![a-z])(?:search|lunr|fuse|elastic)[^]*\.(?:json|js|xml)$|(?:^|\/)index\.json$|pagefind-entry\.json$/i
/** The one field of a row that is no object, but a title or a URL. */
const WHOLE = ''
const MKDOCS_ROWS = js`entries.filter(({ url }) => url).flatMap((entry) => sectionsOf(entry).map(({ id, title, text }) => ({
  location: entry.url.slice(1) + (id && \`#\${id}\`), title: toHtml(title || titleOf(entry)), text: toHtml(text) })))`

/** Plans a view for each JSON file that lists entries. */
export function planSearchIndexes({ plan, output }: SiteContent, survey: Survey, scope: Scope): SearchIndexes {
  const views = new Map<string, Expr>()
  const stale: string[] = []
  const titles = survey.entries.flatMap(({ data }) => (typeof data.title === 'string' ? data.title : [])).slice(0, 20)
  for (const path of output.paths) {
    if (!path.endsWith('.json') && !LOOKS_LIKE_AN_INDEX.test(path)) continue
    const text = readFileSync(join(output.folder, path), 'utf8')
    const data = ifThere(() => JSON.parse(text) as unknown)
    const index = survey.entries.length > 0 && indexExpr(data, (rows) => rowsExpr(rows, output, survey, scope))
    // A script of such a name may be only the code that searches.
    const holdsData = (): boolean =>
      !path.endsWith('.js') || /index/i.test(path) || titles.some((title) => title.length > 12 && text.includes(title))
    if (index) views.set(path, js`view({ url: ${`/${path}`}, render: () => JSON.stringify(${index}) })`)
    else if (LOOKS_LIKE_AN_INDEX.test(path) && holdsData()) stale.push(path)
  }
  if (views.size > 0) plan.views.set('search', views.size > 1 ? toExpr([...views.values()]) : [...views.values()][0]!)
  return { made: [...views.keys()], stale }
}

/** The expression for a list of rows, or for an object whose first list is one. */
function indexExpr(data: unknown, exprFor: (rows: Row[]) => Expr | undefined): Expr | undefined {
  const asRow = (row: unknown): Row => (row?.constructor === Object ? (row as Row) : { [WHOLE]: row })
  if (Array.isArray(data)) return data.length > 0 ? exprFor(data.map(asRow)) : undefined
  const fields = Object.entries(data ?? {})
  const [key, rows] = fields.find(([, value]) => Array.isArray(value)) ?? []
  const made = key ? indexExpr(rows, exprFor) : undefined
  if (!made) return undefined
  return record(Object.fromEntries(fields.map(([name, value]) => [name, name === key ? made : literalOf(value)])))
}

/** The expression for some rows, if each is about an entry and every field is understood. */
function rowsExpr(rows: Row[], output: OldOutput, survey: Survey, scope: Scope): Expr | undefined {
  if (['location', 'title', 'text'].every((name) => name in rows[0]!)) return MKDOCS_ROWS
  const byUrl = new Map(survey.entries.map((entry) => [entry.url, entry]))
  const byTitle = new Map<unknown, Entry>(survey.entries.map((entry) => [entry.data.title ?? entry, entry]))
  const entryAt = (url: unknown): Entry | undefined =>
    typeof url === 'string' && url ? byUrl.get(output.fromRoot(url, '')) : undefined
  const [link, title] = [entryAt, (text: unknown) => byTitle.get(text)].map((find) =>
    Object.keys(rows[0]!).find((name) => rows.every((row) => find(row[name]))),
  )
  const posts = rows.flatMap((row) => (link === undefined ? byTitle.get(row[title!]) : entryAt(row[link])) ?? [])
  const urls = posts.map(({ url }) => url)
  const selection = posts.length === rows.length && selectionFor(urls, survey.selections)
  if (!selection) return undefined
  const fieldFor = (name: string): Expr | undefined => {
    const values = rows.map((row) => row[name])
    if (name === link && /^https?:/.test(String(values[0]))) return js`absoluteUrl(post.url)`
    if (name === link) return joined([output.address.base.slice(0, -1), js`post.url`])
    if (values.some((value) => typeof value !== 'string'))
      return values.every((value) => !value || Array.isArray(value)) ? js`post.data[${name}] ?? []` : undefined
    if (values.some((value) => /^<p[ >]/.test(value as string)))
      return /summary|excerpt|desc/i.test(name) ? js`toHtml(openingOf(post))` : js`toHtml(post.body)`
    const texts = values.map((value, index) => ({ built: collapse(value as string), subject: { post: posts[index] } }))
    const facts = factsFor(scope, texts).filter((fact) => fact.name !== 'page url')
    const { expr, misses } = explainText(texts, facts)
    const body = scope.facts.find((fact) => fact.name === 'body')!
    const quoted = texts.filter(({ built, subject }) =>
      squash(body.read(subject)!).includes(squash(built).slice(0, 20)),
    )
    return misses.length === 0 ? expr : quoted.length > texts.length / 2 ? js`wordsOf(post).join(' ')` : undefined
  }
  const fields = Object.fromEntries(Object.keys(rows[0]!).map((name) => [name, fieldFor(name)]))
  if (Object.values(fields).includes(undefined)) return undefined
  return js`${entriesExpr(selection, survey.posts)}.map((post) => ${fields[WHOLE] ?? record(fields)})`
}

function literalOf(value: unknown): Expr {
  if (Array.isArray(value)) return toExpr(value.map(literalOf))
  if (typeof value !== 'object' || value === null) return toExpr(value as Value)
  return record(Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, literalOf(inner)])))
}
