import { isAbsolute } from 'node:path'
import { entryFileOf, layoutFileOf, type Route } from '../../pages/routes.js'
import { showLocation, type Location } from '../../report/location.js'
import type { Content } from '../../tree/content.js'
import { h } from '../../tree/h.js'
import { toHtml } from '../../tree/html/writer.js'
import { editorPath, INSPECT_HASH } from '../browser/protocol.js'
import { counted } from '../terminal.js'
import type { Answer } from './dev-pages.js'
import type { LiveSite } from './live-site.js'
import { listed, type ListedProblem } from './run-check.js'

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
table { width: 100%; border-collapse: collapse }
th, td { padding: 0.3rem 1rem 0.3rem 0; border-bottom: 1px solid #8884; text-align: left }
td, pre { font: 13px/1.5 ui-monospace, monospace }
a { text-decoration-color: #8888 }
mark { padding: 0 0.4em; border-radius: 3px; background: #f5c155; color: #000 }
pre { padding: 0.6rem 1rem; border-left: 3px solid #d08700; background: #8881; overflow: auto }
pre.error { border-color: #d92d20 }
pre.note { border-color: #1570ef }`

/** The page that lists a site's routes and their sources, and the problems that `creasework check` finds. */
export async function devIndex(live: LiveSite): Promise<Answer> {
  const { problems, paths } = await live.check.verdict
  const { renderer, errors } = await live.snapshot
  const { site } = renderer
  const { base } = site.settings
  const built = paths && new Set(paths)
  const routes = [...site.routes.values()]
  const body = [
    h('h1', 'Creasework'),
    h('p', 'Press Alt+I on any page to see which layout line and which rule made each element.'),
    h('h2', counted(problems.length, 'problem')),
    problems.map((problem) => problemOf(problem, base)),
    // The views may run in a build and fail here, as on a draft that its schema refuses.
    built &&
      errors.length > 0 && [
        h('h2', 'In the dev server only'),
        errors.map((error) => problemOf(listed({ severity: 'error', error, page: undefined, count: 1 }), base)),
      ],
    h('h2', counted(routes.length, 'route')),
    h(
      'table',
      tableRow('th', ['URL', 'View', 'Layout', 'Entry', 'Inspector']),
      routes.map((route) => rowOf(route, built?.has(route.path) === false, base)),
    ),
  ]
  const head = h(
    'head',
    h('meta', { name: 'viewport', content: 'width=device-width' }),
    h('title', 'Creasework'),
    h('style', STYLE),
  )
  const data = toHtml([{ type: 'doctype' }, h('html', { lang: 'en' }, head, h('body', body))])
  return { status: 200, file: 'index.html', data, errors: [] }
}

function problemOf({ severity, text, at, url }: ListedProblem, base: string): Content {
  const place = at && showLocation(at)
  const located = place && text.startsWith(place) ? [opener(at, base), text.slice(place.length)] : [text]
  const page = url && ['\nPage: ', h('a', { href: base + url.slice(1) }, url)]
  return h(`pre.${severity}`, h('b', severity), ' ', located, page)
}

function rowOf({ url, view, item }: Route, isDraft: boolean, base: string): Content {
  const href = base + url.slice(1)
  const [layout, entry] = [layoutFileOf(view), entryFileOf(item)]
  return tableRow('td', [
    [h('a', { href }, url), isDraft && [' ', h('mark', { title: 'A build leaves this page out' }, 'draft')]],
    view.location && opener({ ...view.location, column: undefined }, base),
    layout && opener({ file: layout }, base),
    entry && opener({ file: entry }, base),
    layout && h('a', { href: href + INSPECT_HASH }, 'inspect'),
  ])
}

function tableRow(name: 'th' | 'td', cells: Content[]): Content {
  return h('tr', ...cells.map((cell) => h(name, cell)))
}

function opener(at: Location, base: string): Content {
  if (!isAbsolute(at.file)) return showLocation(at)
  return h('a.source', { href: base + editorPath(at), title: 'Open in the editor' }, showLocation(at))
}
