import { parse, posix } from 'node:path'
import { hashOf } from '../files/hash.js'
import { readText } from '../files/read-text.js'
import { pathWithin } from '../files/paths.js'
import type { Feature, TagHook } from '../pages/feature.js'
import { pathToRoot } from '../pages/routes.js'
import type { Site } from '../pages/site.js'
import { resolveUrl } from '../pages/urls/resolve-url.js'
import { noteFinding } from '../report/error.js'
import { tokensOf, valueIn } from '../tree/attributes.js'
import { writeStartTag } from '../tree/html/writer.js'
import { getOrMake } from '../tree/get-or-make.js'
import { encodePath, splitUrl } from '../tree/urls/url.js'

const PAGE_FIELDS = new Set(['start_url', 'scope', 'url', 'action'])

/** A web manifest that a mock-up names is published among the assets, so the URLs in it are made to hold from there. */
export function webManifest(site: Site): Feature {
  const { publicFolder } = site.settings
  const urls = new Map<string, string | undefined>()
  const link: TagHook = (attributes, tag) => {
    if (!tokensOf(valueIn(attributes, 'rel')?.toLowerCase() ?? '').includes('manifest')) return undefined
    const file = tag.assetAt(valueIn(attributes, 'href') ?? '')
    if (!file || (publicFolder && pathWithin(publicFolder, file))) return undefined
    const url = getOrMake(urls, file, () => publish(file, site))
    if (!url) return undefined
    attributes.find(([name]) => name === 'href')![1] = url
    return tag.rewriteOwn('link', attributes) ?? writeStartTag('link', attributes)
  }
  return { name: 'web manifest', tags: { link } }
}

/** Gives the manifest's URL, or nothing if it has no URLs that we could mend. */
function publish(file: string, site: Site): string | undefined {
  const { base, bundler, project } = site.settings
  const text = project.remember(file, 'text', () => readText({ file }))
  const isRelative = base === './' || base === ''
  const toRoot = pathToRoot(`${bundler.assetsFolder}/manifest`.replace(/^\//, ''))
  let hasChanged = false
  const revive = (field: string, value: unknown): unknown => {
    const isPage = PAGE_FIELDS.has(field)
    const url =
      typeof value === 'string' && (isPage || field === 'src') ? rootedUrl(value, isPage, file, site) : undefined
    if (url === undefined) return value
    hasChanged = true
    return (isRelative ? toRoot : isPage ? site.pageBase : base) + url.slice(1)
  }
  let manifest: unknown
  try {
    manifest = JSON.parse(text, revive)
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    noteFinding(`This manifest is not JSON, so a browser will not use it: ${error.message}`, {
      at: { file },
      code: 'asset',
    })
  }
  if (!hasChanged || !manifest) return undefined
  const bytes = Buffer.from(JSON.stringify(manifest))
  return site.assets.add(file, hashOf(bytes), parse(file).ext, async () => bytes)
}

function rootedUrl(written: string, isPage: boolean, file: string, site: Site): string | undefined {
  const local = splitUrl(written)
  if (!local) return undefined
  const { path, suffix } = local
  const source = { kind: isPage ? 'layout' : 'code', file } as const
  const role = isPage ? 'link' : 'asset'
  const target = resolveUrl(site, {
    ...local,
    written,
    role,
    source,
    element: undefined,
    bases: [file],
    lang: undefined,
  })
  if ('file' in target) return site.assets.publish(target.file) + suffix
  if (target.fault && !isPage)
    noteFinding(`Missing asset ${written}: ${target.fault}`, { at: { file }, code: 'missing-asset' })
  // What names no mock-up is taken from the top of the site, where a manifest is meant to stand.
  return target.url.startsWith('/') ? target.url : encodePath(posix.join('/', path)) + suffix
}
