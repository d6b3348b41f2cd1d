import { buildSite } from '../../output/build-site.js'
import { Timings } from '../../output/timings.js'
import { layoutFileOf, type Route } from '../../pages/routes.js'
import { showLocation, showPath } from '../../report/location.js'
import { showProblem, type Problem } from '../../report/problems.js'
import type { Content } from '../../tree/content.js'
import { h } from '../../tree/h.js'
import { toHtml } from '../../tree/html/writer.js'
import { INSPECT_HASH } from '../browser/protocol.js'
import { counted } from '../terminal.js'
import type { Snapshot } from './snapshot.js'

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
table { width: 100%; border-collapse: collapse }
th, td { padding: 0.3rem 1rem 0.3rem 0; border-bottom: 1px solid #8884; text-align: left }
td, pre { font: 13px/1.5 ui-monospace, monospace }
pre { padding: 0.6rem 1rem; border-left: 3px solid #d08700; background: #8881; overflow: auto }
pre.error { border-color: #d92d20 }
pre.note { border-color: #1570ef }`

/** The page that lists a site's routes, their views and layouts, and its problems. It makes every page to find those. */
export async function devIndex(snapshot: Snapshot): Promise<string> {
  const {
    renderer: { site },
    problems,
    errors,
  } = snapshot
  if (!snapshot.checked) {
    for (const error of errors) problems.addThrown(error)
    snapshot.checked = buildSite({
      site,
      problems,
      folders: undefined,
      workers: undefined,
      shard: undefined,
      copiesPublic: false,
      timings: new Timings(0),
      bundled: new Set(),
      lateFiles: new Map(),
      onProgress: () => undefined,
    }).then((built) => built.conclude())
  }
  await snapshot.checked

  const routes = [...site.routes.values()]
  const body = [
    h('h1', 'Creasework'),
    h('p', 'Press Alt+I on any page to see which layout line and which rule made each element.'),
    h('h2', counted(problems.all.length, 'problem')),
    problems.all.map((problem: Problem) =>
      h(`pre.${problem.severity}`, h('b', problem.severity), ' ', showProblem(problem)),
    ),
    h('h2', counted(routes.length, 'route')),
    h(
      'table',
      h(
        'tr',
        ['URL', 'View', 'Layout', 'Inspector'].map((name) => h('th', name)),
      ),
      routes.map((route) => rowOf(route, site.settings.base)),
    ),
  ]
  const head = h(
    'head',
    h('meta', { name: 'viewport', content: 'width=device-width' }),
    h('title', 'Creasework'),
    h('style', STYLE),
  )
  return toHtml([{ type: 'doctype' }, h('html', { lang: 'en' }, head, h('body', body))])
}

function rowOf({ url, view }: Route, base: string): Content {
  const href = base + url.slice(1)
  const layout = layoutFileOf(view)
  const cells = [
    h('a', { href }, url),
    view.location && showLocation({ ...view.location, column: undefined }),
    layout && showPath(layout),
    layout && h('a', { href: href + INSPECT_HASH }, 'inspect'),
  ]
  return h(
    'tr',
    cells.map((cell) => h('td', cell)),
  )
}
