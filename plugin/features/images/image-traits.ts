import type { Metadata, Sharp, SharpOptions } from 'sharp'

/** What decides the copies that are made of an image. */
export interface ImageTraits {
  /** As it is shown, after any rotation. There is none if only a browser can tell. */
  size?: { width: number; height: number } | undefined
  /** The format of the copies that every browser reads. There is none if a copy would not look like the image. */
  format?: 'jpeg' | 'png' | undefined
  /** Whether copies need its colour profile, as they do for colours beyond sRGB. */
  keepsProfile?: boolean | undefined
  /** Why sharp cannot read all of it, though a browser shows what it can. */
  fault?: string | undefined
}

/** sharp's function, which is loaded only when it is needed. */
type OpenImage = (bytes: Buffer, options: SharpOptions) => Sharp

/** By default sharp also refuses flaws that lose nothing, such as stray bytes in a JPEG. */
export const TOLERANT: SharpOptions = { failOn: 'error' }

/** BMP, ICO or CUR, JPEG XL in both its forms, and an AVIF sequence. */
const BROWSER_ONLY =
  /^(?:BM[^]{12}[\f(48@l|]\0{3}|\0\0[\x01\x02]\0[^\0]\0|\xFF\n|\0\0\0\fJXL |[^]{4}ftyp(?:[^]{4})*?avis)/
/** The gamma of sRGB, and its white and primaries, as a PNG's chunks give them. */
const SRGB = { gAMA: [45_455], cHRM: [31_270, 32_900, 64_000, 33_000, 30_000, 60_000, 15_000, 6000] }

/** Looks at an image by its bytes, whatever its name says. It throws if no browser would show it. */
export async function traitsOf(bytes: Buffer, sharp: OpenImage): Promise<ImageTraits> {
  const isBrowserOnly = BROWSER_ONLY.test(bytes.toString('latin1', 0, 48))
  let metadata: Metadata
  try {
    metadata = await sharp(bytes, { failOn: 'none', limitInputPixels: false }).metadata()
  } catch (error) {
    if (isBrowserOnly) return {}
    throw error
  }
  const { autoOrient: size, format, compression, hasAlpha, icc, space } = metadata
  const isShown = format !== 'tiff' && format !== 'svg' && compression !== 'hevc'
  // Browsers disagree on whether to turn a WebP, so not even its shape is known.
  if (format === 'webp' && (metadata.orientation ?? 1) > 1) return {}
  if (isShown && (isBrowserOnly || wouldChange(bytes, metadata))) return { size }
  try {
    // Damage shows only when the pixels are read.
    await sharp(bytes, TOLERANT).resize(8, 8, { fit: 'fill' }).raw().toBuffer()
  } catch (error) {
    if (isShown) return { size, fault: (error as Error).message.split('\n')[0] }
    throw error
  }
  const keepsProfile = icc !== undefined && (space === 'srgb' || space === 'rgb16')
  return { size, format: format === 'png' || hasAlpha ? 'png' : 'jpeg', keepsProfile }
}

/** Whether a copy would lose an animation, or colours that sharp reads otherwise than a browser. */
function wouldChange(bytes: Buffer, { format, pages = 1, space, icc }: Metadata): boolean {
  if (format === 'gif' || (format === 'webp' && pages > 1) || space === 'cmyk') return true
  if (format === 'heif') {
    const at = bytes.subarray(0, 4096).indexOf('colrnclx')
    // The codes of the primaries and of the transfer curve. 2 is "not given", and the others here are sRGB's or near it.
    const isUsual = at < 0 || (bytes.readUInt16BE(at + 8) <= 2 && [1, 2, 6, 13].includes(bytes.readUInt16BE(at + 10)))
    return !icc && !isUsual
  }
  if (format !== 'png') return false
  const chunks = chunksBeforePixels(bytes)
  if (chunks.has('acTL') || chunks.has('cICP')) return true
  if (icc || chunks.has('sRGB')) return false
  return Object.entries(SRGB).some(([name, usual]) => {
    const data = chunks.get(name)
    return (
      data?.length === usual.length * 4 &&
      usual.some((each, index) => Math.abs(data.readUInt32BE(index * 4) - each) > 1000)
    )
  })
}

function chunksBeforePixels(png: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>()
  for (let at = 8; at + 8 <= png.length && !chunks.has('IDAT'); at += 12 + png.readUInt32BE(at))
    chunks.set(png.toString('latin1', at + 4, at + 8), png.subarray(at + 8, at + 8 + png.readUInt32BE(at)))
  return chunks
}
