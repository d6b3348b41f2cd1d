import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { decodeUrl, splitUrl } from '../../tree/urls/url.js'
import { pathWithin } from '../../files/paths.js'
import type { OldSite } from '../dialect.js'
import type { OldFiles } from '../old-files.js'
import { replaceOutsideCode } from '../shared/code-ranges.js'
import { linkBetween } from '../shared/local-paths.js'
import { stringOf } from '../shared/values.js'
import type { Config } from './config.js'
import { headingsAmong, idsOf } from './markdown/headings.js'
import { slugify } from './slugs.js'

const LINK_IN_PAGE = /(?<=\]\()#[^\s()]+/g

/** The pages' files by their routes. A route is a file's path in `srcDir` after `rewrites`, without `.md`. */
export class Routes {
  private readonly files = new Map<string, string>()

  constructor(
    private readonly routes: ReadonlyMap<string, string>,
    srcDir: string,
  ) {
    for (const file of routes.keys()) this.files.set(pathWithin(srcDir, file)!.replace(/\.md$/, ''), file)
    for (const [file, route] of routes) this.files.set(route, file)
  }

  routeOf(file: string): string {
    return this.routes.get(file)!
  }

  /** The file of the page that a link names, from some route. */
  fileAt(link: string, from = ''): string | undefined {
    const path = splitUrl(link)?.path
    if (!path) return undefined
    const whole = posix.join('/', path.startsWith('/') ? '' : posix.dirname(from), path).slice(1)
    const stem = whole.replace(/\.(?:md|html)$/, '')
    return this.files.get(stem) ?? this.files.get(posix.join(stem, 'index')) ?? this.files.get(stem.replace(/\/$/, ''))
  }
}

/** Leads links to the pages' URLs, and an image whose path starts at `srcDir` to its file. */
export function linkerFor({ srcDir, fields }: Config, routes: Routes, files: OldFiles): OldSite['linkTo'] {
  const base = stringOf(fields.base) ?? '/'
  return (written, file, tagName) => {
    const { path, suffix } = splitUrl(written)!
    if (tagName !== 'a') {
      const isSource = path[0] === '/' && !existsSync(join(srcDir, 'public', path)) && existsSync(join(srcDir, path))
      return isSource ? linkBetween(file, join(srcDir, path)) + suffix : undefined
    }
    // VitePress finds a link of Markdown dead if it has the base written out, but its author meant this page.
    const unbased = written.startsWith(base) ? written.slice(base.length - 1) : written
    const target = routes.fileAt(written, routes.routeOf(file)) ?? routes.fileAt(unbased, routes.routeOf(file))
    const url = target && files.urls.get(target)
    return url && url + suffix.replace(/#.+/, (anchor) => asId(anchor, () => files.text(target)))
  }
}

/** A body whose links to its own headings are spelled as their ids are. */
export function withAnchorsAsIds(text: string): string {
  return replaceOutsideCode(text, LINK_IN_PAGE, ([anchor]) => asId(anchor, () => text))
}

/** VitePress 2 spells a link's anchor as it would a heading's id, and 1 does not. We take the one that the page has. */
function asId(anchor: string, textOfPage: () => string): string {
  const typed = decodeUrl(anchor.slice(1))
  const id = slugify(typed)
  if (id === typed) return anchor
  const ids = idsOf(headingsAmong(textOfPage().split('\n')))
  return ids.includes(id) && !ids.includes(typed) ? `#${id}` : anchor
}
