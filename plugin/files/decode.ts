import { isUtf8 } from 'node:buffer'
import { CreaseworkError } from '../report/error.js'
import { locationAt } from '../report/location.js'
import { declaredEncoding } from './declared-encoding.js'

/** What is known about some bytes. */
export interface Encoded {
  file: string
  /** The encoding that an option or an HTTP header names. */
  encoding?: string | undefined
  /** Whether the bytes may name their own encoding, as HTML, XML and CSS can. */
  isMarkup?: boolean | undefined
  /** Whether to read doubtful bytes as a browser would, rather than stop. */
  isLenient?: boolean | undefined
}

const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]
/** What switches between the sets of ISO-2022-JP, whose bytes are also valid UTF-8. */
const ESCAPE = 0x1b
// Some releases of Node decode Windows-1252 as Latin-1, which has controls in the place of these.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'
/** What Western text in Windows-1252 does not have. */
const NOT_WESTERN = new RegExp(
  [
    // Bytes with no letter, and letters in UTF-8.
    /[\x81\x8D\x8F\x90\x9D]|[\xC2-\xC5][\x80-\x90\xA1-\xBA]|\xE2\x80/,
    // Another script: a run of bytes that are neither ASCII nor quotes, dashes and spaces, or of kana in Shift JIS.
    /[\xC0-\xFF]{4}|(?:[\x80-\xFF][\xA1-\xAA\xAC-\xBA\xBC-\xBF]){2}|(?:[\xA1-\xAA\xAC-\xBA\xBC-\xBF][\x80-\xFF]){2}/,
    /[\xA1-\xFF]{6}|[\x82\x83][@-\xFF][\x82\x83]/,
    // A sign in the middle of a word, where another code page has a letter.
    /[a-z][\x82-\x84\x86-\x89\x8B\x8E\x98\x9B\x9F\xA1-\xA6\xA8\xAF\xB1\xB3\xB6\xB8\xB9\xBC-\xBF][a-z]/,
  ]
    .map(({ source }) => source)
    .join('|'),
)
const SAVE_AS_UTF8 =
  'Save it as UTF-8, or name its encoding: in the markup, or in the `encoding` option of collection() or load().'

/** Bytes as text with `\n` for line ends. Every reader decodes here. */
export function decodeText(bytes: Buffer, about: Encoded): string {
  const text = decode(bytes, about)
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.replace(/^\uFEFF+/, '') : text
  return unmarked.includes('\r') ? unmarked.replace(/\r+\n|\r/g, '\n') : unmarked
}

function decode(bytes: Buffer, about: Encoded): string {
  const { file, isLenient } = about
  const hasNul = bytes.includes(0)
  const isValid = isUtf8(bytes)
  if (isValid && !hasNul && !about.encoding && !about.isMarkup) return bytes.toString()

  const marked =
    MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ??
    (hasNul ? wideEncoding(bytes) : undefined)
  if (marked ?? about.encoding) return decodeAs(bytes, marked ?? about.encoding!, about)
  if (hasNul && !isLenient) {
    throw new CreaseworkError('This is not a text file: it holds NUL bytes', {
      at: { file },
      hint: 'If it is a spreadsheet, export it as CSV.',
    })
  }
  // Editors convert a file to UTF-8 and leave its old declaration, and other encodings are seldom valid UTF-8.
  const declared = about.isMarkup && (!isValid || bytes.includes(ESCAPE)) ? declaredEncoding(bytes, file) : undefined
  if (isValid && !/2022/.test(declared ?? '')) return bytes.toString()
  if (declared && !/^utf-?(8|16)/i.test(declared)) return decodeAs(bytes, declared, about)
  if (declared && isLenient) return bytes.toString()

  const latin = bytes.toString('latin1')
  const odd = latin.search(NOT_WESTERN)
  if (odd < 0 || isLenient) return fromWindows1252(latin)
  throw new CreaseworkError('The encoding of this file is neither UTF-8, UTF-16 nor Windows-1252', {
    at: locationAt(file, latin, odd),
    hint: SAVE_AS_UTF8,
  })
}

/** UTF-16 with no mark shows in the zero half of each ASCII character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 512)
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (bytes.length % 2 === 1 || Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > sample.length / 32)
    return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

function decodeAs(bytes: Buffer, encoding: string, { file, isLenient }: Encoded): string {
  let decoder: InstanceType<typeof TextDecoder>
  try {
    decoder = new TextDecoder(encoding, { fatal: !isLenient })
  } catch {
    throw new CreaseworkError(`The encoding ${encoding.toUpperCase()} is not supported`, {
      at: { file },
      hint: 'Save the file as UTF-8.',
    })
  }
  if (decoder.encoding === 'windows-1252') return fromWindows1252(bytes.toString('latin1'))
  try {
    return decoder.decode(bytes)
  } catch {
    const text = new TextDecoder(encoding).decode(bytes)
    const at = locationAt(file, text, Math.max(0, text.indexOf('\uFFFD')))
    throw new CreaseworkError(`These bytes are not valid in the file's encoding, ${decoder.encoding.toUpperCase()}`, {
      at,
      hint: SAVE_AS_UTF8,
    })
  }
}

function fromWindows1252(latin: string): string {
  return latin.replace(/[\x80-\x9F]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!)
}
