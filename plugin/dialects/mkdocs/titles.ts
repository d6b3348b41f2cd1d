import { decodeHTML } from 'entities/decode'
import type { Extensions } from './config/extensions.js'
import { EMOJI_CODE } from './markdown/icons.js'
import { stemOf } from './urls.js'

const FIRST_HEADING = /^(?:#(?!#)(.*?)#*[ \t]*$|(.+)\n=+[ \t]*$)/m
const BEFORE_IT = /^(?:\s|\*?\[[^\]\n]+\]:.*)*/
const CODE_OR_PROSE = /(`+)(.+?)\1|(?:\\.|[^`])+/g

/** The words of the `#` heading that a body starts with. */
export function headingTitleOf(body: string, { on }: Extensions): string | undefined {
  const found = FIRST_HEADING.exec(body.replace(BEFORE_IT, ''))
  if (found?.index !== 0) return undefined
  let heading = found[1] ?? found[2]!
  if (on.attr_list) heading = heading.replace(/(?<=[ :)*`])\{[^{}]+\}/g, '')
  const words = heading
    .replace(/!?\[([^[\]]*)\](?:\([^)]*\)|\[[^\]]*\])/g, '$1')
    .replace(/(?<![\w\\`])(\*{1,3}|_{1,3})(?=\S)(.+?)\1(?![\w`])/g, '$2')
    .replace(CODE_OR_PROSE, (prose, _ticks, code: string | undefined) => {
      if (code !== undefined) return code
      const bare = (on.emoji ? prose.replace(EMOJI_CODE, '') : prose).replace(/<\/?[a-z][^<>]*>|<!--.*?-->/gi, '')
      return decodeHTML(bare.replace(/\\([^\w\s]|_)/g, '$1'))
    })
  return words.replace(/\s+/g, ' ').trim() || undefined
}

/** The title of a page that has only its path to go by. */
export function fileTitleOf(path: string): string {
  return !path.includes('/') && stemOf(path) === 'index' ? 'Home' : titleOfName(stemOf(path))
}

/** A file's or a folder's name as a title. One that has a capital keeps its case. */
export function titleOfName(name: string): string {
  const words = name.replace(/[-_]/g, ' ')
  return words === words.toLowerCase() ? words.replace(/^./u, (first) => first.toUpperCase()) : words
}
