import type { Element } from 'hast'
import type { Feature, TagContext, TagHook } from '../../pages/feature.js'
import type { Site } from '../../pages/site.js'
import { noteFinding } from '../../report/error.js'
import { getAttr, valueIn } from '../../tree/attributes.js'
import { locationOf, writtenInLayout } from '../../tree/origin.js'
import { splitUrl } from '../../tree/urls/url.js'
import type { PictureRequest } from './pictures.js'
import type { ImageOptions } from './responsive-image.js'

/** The kinds that gain from resizing. An SVG has no size, and a GIF may move. */
const RESIZABLE = /\.(?:jpe?g|png|webp|avif|tiff?)$/i

/** Makes responsive the images that `responsiveImage` asks for, and with `defaults` those of entries. */
export function images(site: Site, defaults: ImageOptions | undefined): Feature {
  const img: TagHook = (attributes, tag) => {
    const asked = tag.element?.data?.responsive
    if (!asked && !defaults) return undefined
    const isInPicture = tag.parentName === 'picture'
    const hasOwnSources = isInPicture || valueIn(attributes, 'srcset')
    if (!asked && (!isOfEntry(tag) || tag.style.isPortable || hasOwnSources)) return undefined
    const src = valueIn(attributes, 'src') ?? ''
    const local = splitUrl(src)
    if (!local?.path) {
      if (asked) noteLeftAsItIs(src, tag)
      return undefined
    }
    const file = tag.assetAt(src)
    if (!file || !RESIZABLE.test(file)) return undefined

    const others = attributes.filter(([name]) => name !== 'src' && name !== 'srcset')
    tag.rewriteOwn('img', others)
    const request: PictureRequest = {
      file,
      suffix: local.suffix,
      attributes: others,
      options: { ...defaults, ...asked },
      base: tag.style.base,
      isInPicture,
      hasSampleHeight: isAsInMockUp(tag.element, 'height'),
    }
    const make = async (): Promise<string> => (await import('./pictures.js')).markupOf(request, site)
    return site.deferred.token(JSON.stringify(request), make)
  }
  return { name: 'images', tags: { img } }
}

/** An entry may show an image through a component, such as Hugo's `figure`. One that the component's mock-up has is not the entry's. */
function isOfEntry({ source, element }: TagContext): boolean {
  return element?.data?.isAddedImage ? !isAsInMockUp(element, 'src') : source?.kind === 'entry'
}

function isAsInMockUp(element: Element | undefined, name: string): boolean {
  const written = element && writtenInLayout(element)
  return written !== undefined && getAttr(written, name) === getAttr(element!, name)
}

/** It names the host alone, so that all the images that one rule takes from there make one note. */
function noteLeftAsItIs(src: string, tag: TagContext): void {
  const host = URL.parse(src.trim().replace(/^\/\//, 'https://'))?.host
  const cause = host ? `it is at ${host}` : 'its `src` names no file'
  noteFinding(`responsiveImage() leaves this image as it is, since ${cause}`, {
    at: (!src && tag.element && locationOf(tag.element)) || tag.locate(src),
    hint: 'Only a file of the project can be resized. Put the image there, and name it in `src`.',
    code: 'image',
  })
}
