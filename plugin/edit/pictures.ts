import { existsSync } from 'node:fs'
import { basename, dirname, join, parse, resolve } from 'node:path'
import { slugOf } from '../content/entries/slugify.js'
import { statOf } from '../files/if-there.js'
import { pathWithin } from '../files/paths.js'
import { filesNamedBy } from '../pages/urls/resolve-url.js'
import { getAttr } from '../tree/attributes.js'
import { originOf } from '../tree/origin.js'
import { decodeUrl, encodePath, splitUrl } from '../tree/urls/url.js'
import type { Part } from './page-parts.js'
import { LARGEST_PICTURE, TOO_LARGE } from './picture-limit.js'
import { refusal } from './refusal.js'
import type { Source } from './sources/source.js'
import type { Workbench } from './workbench.js'

const SIGNATURES: [ending: string, start: RegExp][] = [
  ['png', /^\x89PNG\r\n\x1A\n[^]{4}IHDR/],
  ['jpg', /^\xFF\xD8\xFF/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF[^]{4}WEBP/],
  ['avif', /^[^]{4}ftyp(?:[^]{4}){0,8}?avi[fs]/],
  ['svg', /^(?:\xEF\xBB\xBF)?\s*(?:<\?xml[^>]*>\s*|<!--(?:(?!-->)[^])*-->\s*|<!DOCTYPE[^>[]*>\s*)*<svg[\s>]/i],
]
/** An SVG is a document, which a browser runs if it is opened by itself. */
const MAY_RUN =
  /<(?:[\w-]+:)?(?:script|foreignObject|set|animate)\b|\son\w+\s*=|href\s*=\s*(?!["'](?:#|data:image\/(?:png|jpeg|webp)))/i

/** Where to put a picture in the place of another, and the value that names it there. It overwrites nothing. */
export function placeForPicture(
  bytes: Buffer,
  given: string,
  part: Part,
  source: Source,
  bench: Workbench,
): { path: string; value: string } {
  const ending = endingOf(bytes)
  if (getAttr(part.elements[0], 'srcset') !== undefined || part.elements[1]?.tagName === 'picture')
    throw refusal('This image has several files, in a `srcset`. Change those in an editor.')
  const written = source.kind === 'block' ? urlIn(source.value, part.value) : source.value
  const old = fileNamedBy(written, part, source, bench)
  const folder = dirname(old ?? source.file.path)
  const stem = slugOf(parse(given.replaceAll('\\', '/')).name).slice(0, 60) || 'picture'
  let name = `${stem}.${ending}`
  for (let count = 2; existsSync(join(folder, name)); count++) name = `${stem}-${count}.${ending}`
  const path = join(folder, name)
  const fromRoot = source.kind === 'value' && pathWithin(bench.project.root, path)
  const url = old ? written.replace(/[^/\\]*?(?:[?#].*)?$/, name) : fromRoot ? `/${encodePath(fromRoot)}` : name
  return { path, value: source.value.replace(written, () => url) }
}

function endingOf(bytes: Buffer): string {
  if (bytes.length > LARGEST_PICTURE) throw refusal(TOO_LARGE)
  const start = bytes.toString('latin1', 0, 2048)
  const ending = SIGNATURES.find(([, signature]) => signature.test(start))?.[0]
  if (!ending) throw refusal('That file is no image that a browser shows: use PNG, JPEG, GIF, WebP, AVIF or SVG.')
  if (ending === 'svg' && MAY_RUN.test(bytes.toString()))
    throw refusal('That SVG may run a script, so it is not taken.')
  return ending
}

/** The URL of an image as some lines of a body have it, if they have it once. */
function urlIn(lines: string, url: string): string {
  const written = [url, decodeUrl(url)].find((each) => lines.split(each).length === 2)
  if (!written) throw refusal('Its block does not name this image just once. Edit the block.')
  return written
}

function fileNamedBy(
  url: string,
  { elements, value }: Part,
  { file }: Source,
  { project, renderer: { site } }: Workbench,
): string | undefined {
  const path = splitUrl(url)?.path
  if (!path) return undefined
  const published = splitUrl(value)?.path.slice(1) ?? ''
  const bases = [file.path, originOf(elements[0])?.source.file ?? file.path]
  const files = [
    site.publicFiles.get(published),
    site.assets.files.get(published),
    ...filesNamedBy(path, bases, site),
    resolve(project.root, path),
  ]
  return files.find(
    (each): each is string =>
      typeof each === 'string' && basename(each) === basename(path) && statOf(each)?.isFile() === true,
  )
}
