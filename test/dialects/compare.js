import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'parse5'
import { Project, run } from '../support/project.js'
import { readSite } from './old-site.js'

const attribute = (node, name) => node.attrs?.find((each) => each.name === name)?.value
const below = (node, trim) =>
  (node.childNodes ?? []).flatMap((child) =>
    trim?.test(attribute(child, 'class') ?? child.tagName) ? [] : [child, ...below(child, trim)],
  )

/**
 * What a reader gets of the file at some path of an output. Of a page: the text, heading ids, links and images of its
 * `<main>`. Of a redirect: its target. White space does not count, and a link counts by where it leads.
 * Nor do the elements whose class, or else name, `trim` matches.
 */
export function gistOf(path, html, trim) {
  if (!/\.html?$/.test(path)) return 'file'
  const target = (url) => {
    const { origin, pathname, hash } = new URL(url, `https://example.org/${path}`)
    return decodeURI((origin === 'https://example.org' ? '' : origin) + pathname.replace(/\/index\.html$/, '/') + hash)
  }
  const all = below(parse(html))
  const refresh = all.find((node) => attribute(node, 'http-equiv') === 'refresh')
  if (refresh) return { leadsTo: target(attribute(refresh, 'content').replace(/^.*?url=/i, '')) }
  const nodes = below(all.find(({ tagName }) => tagName === 'main') ?? {}, trim)
  const values = (tags, name) => nodes.flatMap((node) => (tags.test(node.tagName) && attribute(node, name)) || [])
  return {
    text: nodes.map(({ value = '' }) => value.replace(/\s+/g, '')).join(''),
    ids: values(/^h[1-6]$/, 'id'),
    links: values(/^a$/, 'href').map(target),
    images: values(/^(?:img|iframe)$/, 'src').map(target),
  }
}

/**
 * Builds a site with its own generator, which is to write to `out/`, and with us, and gives the gist of each output by path.
 * `templates` are what only the generator needs. `ignores` matches the paths of what it makes from no file.
 * `packagesFrom` is a folder whose `node_modules` the generator is to find in the site.
 */
export async function builtBothWays(
  dialect,
  site,
  { command, templates = {}, ignores = /^$/, env, packagesFrom, trim },
) {
  const old = new Project({ 'package.json': null, ...site.files, ...templates })
  if (packagesFrom) {
    rmSync(old.path('node_modules'), { recursive: true })
    symlinkSync(join(packagesFrom, 'node_modules'), old.path('node_modules'))
  }
  const [program, ...args] = command
  const { code, output } = await run(program, args, { cwd: old.root, env: { LANG: 'C.UTF-8', TZ: 'UTC', ...env } })
  if (code !== 0) throw new Error(`${program} fails:\n${output}`)
  const gists = (files) =>
    Object.fromEntries(
      Object.entries(files).flatMap(([path, text]) => (ignores.test(path) ? [] : [[path, gistOf(path, text, trim)]])),
    )
  return { theirs: gists(old.files('out')), ours: gists((await readSite(dialect, site.files, site)).files) }
}
