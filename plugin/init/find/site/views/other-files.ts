import { statSync } from 'node:fs'
import { join } from 'node:path'
import { pathWithin } from '../../../../files/paths.js'
import { fileFor } from '../../../../pages/routes.js'
import { decodeUrl } from '../../../../tree/urls/url.js'
import { js } from '../../../plan/js.js'
import type { GivenContent } from '../../content/read-content.js'
import type { SiteContent } from '../entries/site-content.js'
import type { BuiltPage, OldOutput } from '../old/old-output.js'

/** Plans the old site's redirects, and copies to `public/` all else that no view has `made`. Gives the paths of those. */
export function planOtherFiles({ plan, output, content }: SiteContent, made: string[], whole: BuiltPage[]): string[] {
  const aliases = content.entries.flatMap((entry) => entry.aliases ?? []).map((alias) => fileFor(decodeUrl(alias)))
  const taken = new Set([...made, ...aliases, 'sitemap.xml', ...filesOfContent(output, content, whole)])
  const urls = new Set(content.entries.map(({ url }) => url))
  const moved: Record<string, string> = {}
  const copied = [...output.paths].filter((path) => {
    const { url, leadsTo } = (!taken.has(path) && output.pageAt(path)) || {}
    if (!url || !leadsTo || urls.has(url)) return !taken.has(path)
    moved[url] = leadsTo
    return false
  })
  for (const path of copied) plan.files.set(`public/${path}`, { source: join(output.folder, path) })

  const own = plan.defineData('moved', 'redirects.view', 'redirects.yaml', moved, 'Record<string, string>')
  const old = js`Object.fromEntries(entries.flatMap(({ url, aliases }) => aliases.map((old) => [old, url])))`
  const [first, second] = [...(Object.keys(moved).length > 0 ? [own] : []), ...(content.dialect ? [old] : [])]
  if (first) plan.views.set('redirects', js`redirects(${second ? js`{ ...${first}, ...${second} }` : first})`)
  return copied
}

/** The files that the dialect publishes from the content's own folder, with any page that is not left `whole`. */
function filesOfContent(output: OldOutput, { project }: GivenContent, whole: readonly BuiltPage[]): string[] {
  const urls = new Set(whole.map(({ url }) => url))
  const lists = new Set([...project.oldPages.values()].flatMap(({ url, files }) => (urls.has(url) ? [] : files)))
  const isSame = ([path, file]: readonly [string, string]): boolean =>
    output.paths.has(path) &&
    pathWithin(output.folder, file) === undefined &&
    statSync(file).size === statSync(join(output.folder, path)).size
  return [...lists].flat().flatMap((each) => (isSame(each) ? each[0] : []))
}
