import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Sharp } from 'sharp'
import { importPeer } from '../content/optional-peer.js'
import type { Attribute } from '../tree/attributes.js'
import { CreaseworkError } from '../tree/error.js'
import { writeStartTag } from '../tree/html-writer.js'
import { valueIn } from '../tree/scan-tags.js'
import type { ImageOptions } from './responsive-image.js'
import type { Site } from './site.js'

/** An image to make responsive, and the `<img>` that shows it. */
export interface PictureRequest {
  file: string
  /** All but `src` and `srcset`. */
  attributes: Attribute[]
  options: ImageOptions
  base: string
  isInPicture: boolean
}

type Format = 'avif' | 'webp' | 'jpeg' | 'png'

const WIDTHS = [480, 960, 1600]
const FORMATS: Format[] = ['avif', 'webp']

/** The markup of a responsive image. Its files are made when they are published, and cached by their content. */
export async function pictureFor(
  site: Site,
  { file, attributes, options, base, isInPicture }: PictureRequest,
): Promise<string> {
  const { default: sharp } = await importPeer('sharp', 'A responsive image', () => import('sharp'))
  const unreadable = (error: Error): never => {
    throw new CreaseworkError(`Cannot read this image: ${error.message}`, { at: { file }, code: 'image' })
  }
  const { autoOrient: size, hasAlpha, format, pages = 1 } = await sharp(file).metadata().catch(unreadable)
  const asked = options.widths ?? WIDTHS
  if (asked.length === 0 || !asked.every((width) => Number.isInteger(width) && width > 0)) {
    throw new CreaseworkError("An image's `widths` must be whole numbers of pixels", { at: null })
  }
  const widths = [...new Set(asked.map((width) => Math.min(width, size.width)))].sort((a, b) => a - b)
  const widest = widths.at(-1)!

  const urlOf = (width: number, type: Format): string => {
    const recipe = JSON.stringify([site.assets.hashOf(file), width, type, options.quality, sharp.versions.vips])
    const hash = createHash('sha256').update(recipe).digest('hex')
    const cached = join(site.settings.project.cacheFolder, 'images', `${hash}.${type}`)
    // AVIF's default effort takes five times as long, for files that are a few percent smaller.
    const settings = { quality: options.quality, ...(type === 'avif' ? { effort: 2 } : {}) }
    const make = (): Promise<string> =>
      encode(sharp(file).autoOrient().resize({ width }).toFormat(type, settings), cached).catch(unreadable)
    return base + site.assets.add(file, hash, `.${type === 'jpeg' ? 'jpg' : type}`, make).slice(1)
  }
  const sizes = valueIn(attributes, 'sizes') ?? options.sizes ?? `(max-width: ${widest}px) 100vw, ${widest}px`
  const setOf = (type: Format): Attribute[] => [
    ['srcset', widths.map((width) => `${urlOf(width, type)} ${width}w`).join(', ')],
    ['sizes', sizes],
  ]

  const width = Number(valueIn(attributes, 'width')) || widest
  const own = format === 'png' || hasAlpha ? 'png' : 'jpeg'
  // Resizing would keep only the first frame of an animation.
  const sources: Attribute[] =
    pages > 1 ? [['src', base + site.assets.publish(file).slice(1)]] : [['src', urlOf(widest, own)], ...setOf(own)]
  const image = writeStartTag('img', [
    ...new Map<string, string | true>([
      ...sources,
      ['loading', 'lazy'],
      ['decoding', 'async'],
      ...attributes,
      // A mock-up's height was its sample's.
      ['width', String(width)],
      ['height', String(Math.round((width * size.height) / size.width))],
    ]),
  ])
  const formats = isInPicture || pages > 1 ? [] : (options.formats ?? FORMATS)
  if (formats.length === 0) return image
  return `<picture>${formats.map((type) => writeStartTag('source', [['type', `image/${type}`], ...setOf(type)])).join('')}${image}</picture>`
}

async function encode(image: Sharp, file: string): Promise<string> {
  if (existsSync(file)) return file
  const partial = `${file}.${randomUUID()}`
  mkdirSync(dirname(file), { recursive: true })
  await image.toFile(partial)
  renameSync(partial, file)
  return file
}
