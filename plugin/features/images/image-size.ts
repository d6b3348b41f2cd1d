import { valueIn, type Attribute } from '../../tree/attributes.js'

interface Size {
  width: number
  height: number
}

/** As a browser reads the attribute: `20` and `20px` are pixels, `50%` is a share, and `auto` is nothing. */
const DIMENSION = /^\s*(\d+(?:\.\d+)?)(%?)/
const SIZING = /(?:^|;)\s*(?:(?:min-|max-)?(?:width|height|inline-size|block-size)|aspect-ratio)\s*:/i
const FREE_HEIGHT = /(?:^|;)\s*height\s*:\s*auto\b/i

/** The height of an image at some width, in whole pixels. */
export function heightAt(width: number, size: Size): number {
  return Math.max(1, Math.round((width * size.height) / size.width))
}

/**
 * The `width` and `height` to set on an `<img>`, so that a browser keeps room for it and shows it at the size that its
 * author asked for. A mock-up's height was its sample's, and is replaced.
 */
export function sizeAttributes(
  attributes: Attribute[],
  size: Size,
  widest: number,
  hasSampleHeight: boolean,
): Map<string, string | undefined> {
  const [width, height] = ['width', 'height'].map((name) => dimensionOf(valueIn(attributes, name)))
  const isSample = hasSampleHeight && typeof height === 'number'
  const set = (values: { width?: number; height?: number | undefined }): Map<string, string | undefined> =>
    new Map(Object.entries(values).map(([name, value]) => [name, value?.toString()]))

  if (width === 'share' || height === 'share') return set(isSample ? { height: undefined } : {})
  // A style that sets one side would stretch an image whose other side we had set.
  const style = valueIn(attributes, 'style') ?? ''
  if (!isSample && SIZING.test(style) && !FREE_HEIGHT.test(style)) return set({})
  if (height === undefined || isSample)
    return set(
      width === undefined ? { width: widest, height: heightAt(widest, size) } : { height: heightAt(width, size) },
    )
  return set(width === undefined ? { width: Math.max(1, Math.round((height * size.width) / size.height)) } : {})
}

function dimensionOf(value: string | undefined): number | 'share' | undefined {
  const [, number, percent] = DIMENSION.exec(value ?? '') ?? []
  if (number === undefined) return undefined
  return percent ? 'share' : Number(number)
}
