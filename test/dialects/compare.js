import { parse } from 'parse5'
import { Project, run } from '../support/project.js'
import { readSite } from './old-site.js'

const attribute = (node, name) => node.attrs?.find((each) => each.name === name)?.value
const below = (node) => (node.childNodes ?? []).flatMap((child) => [child, ...below(child)])

/**
 * What a reader gets of the file at some path of an output. Of a page: the text, heading ids, links and images of its
 * `<main>`. Of a redirect: its target. White space does not count, and a link counts by where it leads.
 */
export function gistOf(path, html) {
  if (!/\.html?$/.test(path)) return 'file'
  const target = (url) => {
    const { origin, pathname, hash } = new URL(url, `https://example.org/${path}`)
    return decodeURI((origin === 'https://example.org' ? '' : origin) + pathname.replace(/\/index\.html$/, '/') + hash)
  }
  const all = below(parse(html))
  const refresh = all.find((node) => attribute(node, 'http-equiv') === 'refresh')
  if (refresh) return { leadsTo: target(attribute(refresh, 'content').replace(/^.*?url=/i, '')) }
  const nodes = below(all.find(({ tagName }) => tagName === 'main') ?? {})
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
 */
export async function builtBothWays(dialect, site, { command, templates = {}, ignores = /^$/, env }) {
  const old = new Project({ 'package.json': null, ...site.files, ...templates })
  const [program, ...args] = command
  const { code, output } = await run(program, args, { cwd: old.root, env: { LANG: 'C.UTF-8', TZ: 'UTC', ...env } })
  if (code !== 0) throw new Error(`${program} fails:\n${output}`)
  const gists = (files) =>
    Object.fromEntries(
      Object.entries(files).flatMap(([path, text]) => (ignores.test(path) ? [] : [[path, gistOf(path, text)]])),
    )
  return { theirs: gists(old.files('out')), ours: gists((await readSite(dialect, site.files, site)).files) }
}
