import { existsSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { Entry } from '../../../content/entries/entry.js'
import { oldSiteWithholds } from '../../../content/entries/old-site-facts.js'
import { pathWithin, realPath } from '../../../files/paths.js'
import { isPublishable } from '../../../files/publishable.js'
import { quote } from '../../code/literals.js'
import type { ContentPlan } from '../plan-content.js'
import { arrayCode } from './rule-list.js'

const FIELDS = (
  'cover image cover_image coverImage featured_image featuredImage feature_image heroImage hero banner thumbnail ' +
  'header-img img images'
).split(' ')
const PICTURE = /^(?:https?:)?\/\/|\.(?:png|jpe?g|gif|svg|webp|avif)$/i

/** The words in a field that is text, a list, or an object. The site's own `textsIn` does the same. */
export function textsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsIn)
  if (typeof value !== 'object' || value === null) return value && value !== true ? [String(value)] : []
  const { name, image, src, path, url } = value as Record<string, unknown>
  return textsIn(name ?? image ?? src ?? path ?? url)
}

/** The code that reads the first of some fields that an entry has. */
export function fieldsCode(names: readonly string[], joint = ' ?? '): string {
  return names.map((name) => (/^\w+$/.test(name) ? `post.data.${name}` : `post.data[${quote(name)}]`)).join(joint)
}

/** The code of `coverOf`, which looks where this content keeps its images, and the paths that lead to none. */
export function coverCode({ content, staticFolder }: ContentPlan): { code: string; lost: string[] } {
  const { entries, folder } = content
  const used = FIELDS.filter((name) => entries.some(({ data }) => PICTURE.test(textsIn(data[name])[0] ?? '')))
  const names = used.length > 0 ? used : ['cover']
  const covers = entries.flatMap((entry) => {
    const [path] = textsIn(names.map((name) => entry.data[name]).find((value) => value !== undefined && value !== null))
    return path && !/^(?:https?:)?\/\//.test(path) ? { entry, path } : []
  })
  const tops = [content.project.root, ...content.project.contentFolders, ...(staticFolder ? [staticFolder] : [])]
  const mayPublish = (file: string): boolean =>
    existsSync(file) &&
    tops.some((top) => isPublishable(pathWithin(realPath(top), realPath(file)))) &&
    !oldSiteWithholds(file, content.project)
  const isBeside = ({ entry, path }: { entry: Entry; path: string }): boolean =>
    !path.startsWith('/') && mayPublish(join(dirname(entry.file), path))
  const away = covers.filter((cover) => !isBeside(cover))
  const isIn = (root: string | undefined, path: string): boolean => root !== undefined && mayPublish(join(root, path))
  const root = [staticFolder, folder].find((each) => away.some(({ path }) => isIn(each, path)))
  // A path with no slash starts at the entry, unless in this content none does.
  const startsAtRoot = root !== undefined && !covers.some(isBeside)
  const isFound = ({ path }: { path: string }): boolean => isIn(root, path) && (startsAtRoot || path.startsWith('/'))
  const lost = [...new Set(away.filter((cover) => !isFound(cover)).map(({ path }) => path))]

  const top = posix.join('data', content.path)
  const fromRoot =
    root === folder
      ? `assetUrl(\`${top.replace(/[`$\\]/g, '\\$&')}/\${path}\`)`
      : startsAtRoot
        ? "path.replace(/^\\/?/, '/')"
        : 'path'
  const lines = [
    `const [path] = textsIn(${fieldsCode(names)})`,
    ...(lost.length > 0 ? ['if (path && LOST_COVERS.includes(path)) return undefined'] : []),
    "if (!path || path.includes('//')) return path",
    `return ${startsAtRoot ? fromRoot : `path.startsWith('/') ? ${fromRoot} : assetUrl(path, post)`}`,
  ]
  const list = `/** These files were not found. Take each out of the list once it is there. */\nconst LOST_COVERS = ${arrayCode(lost.map(quote))}\n\n`
  const code = `/** The URL of a post's own picture. */\nexport function coverOf(post: Entry): string | undefined {\n  ${lines.join('\n  ')}\n}`
  return { code: lost.length > 0 ? list + code : code, lost }
}
