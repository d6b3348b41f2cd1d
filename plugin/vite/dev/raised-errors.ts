import type { RenderedPage } from '../../pages/feature.js'
import { layoutFileOf, type Route } from '../../pages/routes.js'
import type { Report } from '../../report/host.js'
import { Problems } from '../../report/problems.js'
import type { Snapshot } from './snapshot.js'

/** How many of its like a page is held against, to see which values vary. */
const MOST_LIKE_PAGES = 15
/** The codes that only a look at a finished page can find. */
const OF_FINISHED_PAGES = ['broken-link', 'missing-asset', 'duplicate-id', 'sample']

/** The problems of a page that the option `severities` makes errors. They stop a build, though the page can be made. */
export async function raisedErrors(snapshot: Snapshot, route: Route, page: RenderedPage): Promise<Report[]> {
  const { problems } = snapshot
  const isRaised = (code = ''): boolean => problems.severities[code] === 'error'
  const found = OF_FINISHED_PAGES.some(isRaised) ? problems.collect(route, () => checkPage(snapshot, route, page)) : []
  const twins = isRaised('sample-twin') ? await twinsOf(snapshot, route) : []
  return [...problems.errorsOf(route), ...twins, ...found.filter(({ code }) => isRaised(code))]
}

/** Has the features judge one page. They are made anew, since they pass over what they have seen. */
function checkPage({ renderer: { site } }: Snapshot, route: Route, page: RenderedPage): Report[] {
  const found = new Problems()
  const hasFile = (path: string): boolean => site.has(`/${path}`) || site.makerOf(path) !== undefined
  for (const feature of site.settings.features.map((make) => make(site))) {
    if (!feature.check) continue
    feature.onPage?.(route, page)
    feature.check(found, hasFile)
  }
  return found.all.map(({ error }) => error)
}

/** A sample's twin is found only on a later page, where the rule gives another value. */
async function twinsOf({ renderer, problems }: Snapshot, route: Route): Promise<Report[]> {
  const layout = layoutFileOf(route.view)
  const views = new Set(renderer.site.views.filter((view) => layout && layoutFileOf(view) === layout)).add(route.view)
  const others = [...renderer.site.routes.values()].filter((each) => each !== route && views.has(each.view))
  const like = others.slice(0, MOST_LIKE_PAGES)
  // One that fails shows its own error.
  for (const each of like) await problems.collect(each, async () => renderer.render(each)).catch(() => undefined)
  return like.flatMap((each) => problems.errorsOf(each)).filter(({ code }) => code === 'sample-twin')
}
