import type { Element } from 'hast'
import type { Feature, TagHook } from '../../pages/feature.js'
import type { Site } from '../../pages/site.js'
import { getAttr, valueIn } from '../../tree/attributes.js'
import { originOf } from '../../tree/origin.js'
import type { PictureRequest, Pictures } from './pictures.js'
import type { ImageOptions } from './responsive-image.js'

/** The kinds that gain from resizing. An SVG has no size, and a GIF may move. */
const RESIZABLE = /\.(?:jpe?g|png|webp|avif|tiff?)$/i

/** Makes responsive the images that `responsiveImage` asks for, and with `defaults` those of entries. */
export function images(site: Site, defaults: ImageOptions | undefined): Feature {
  let pictures: Promise<Pictures> | undefined
  const img: TagHook = (attributes, tag) => {
    const asked = tag.element?.data?.responsive
    if (!asked && !defaults) return undefined
    const isInPicture = tag.parentName === 'picture'
    const hasOwnSources = isInPicture || valueIn(attributes, 'srcset')
    if (!asked && (tag.source?.kind !== 'entry' || tag.style.isPortable || hasOwnSources)) return undefined
    const file = tag.assetAt(valueIn(attributes, 'src') ?? '')
    if (!file || !RESIZABLE.test(file)) return undefined

    const others = attributes.filter(([name]) => name !== 'src' && name !== 'srcset')
    tag.rewriteOwn('img', others)
    const request: PictureRequest = {
      file,
      attributes: others,
      options: { ...defaults, ...asked },
      base: tag.style.base,
      isInPicture,
      hasSampleHeight: hasSampleHeight(tag.element),
    }
    pictures ??= import('./pictures.js').then(({ Pictures }) => new Pictures(site))
    return site.deferred.token(JSON.stringify(request), async () => (await pictures!).markupOf(request))
  }
  return { name: 'images', tags: { img } }
}

function hasSampleHeight(element: Element | undefined): boolean {
  const origin = element && originOf(element)
  return origin?.source.kind === 'layout' && getAttr(origin.node as Element, 'height') === getAttr(element!, 'height')
}
