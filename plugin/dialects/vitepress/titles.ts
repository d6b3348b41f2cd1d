import { splitLeniently } from '../../files/split-front-matter.js'
import type { OldFiles } from '../old-files.js'
import { stringOf, type Fields } from '../shared/values.js'
import type { Config } from './config.js'
import { shown, valueOf } from './templates/expressions.js'
import { headingsAmong, plainTextOf } from './markdown/headings.js'
import { Includer } from './markdown/includes.js'
import { isUnread } from '../shared/literals.js'
import { withEmoji } from './markdown/prose.js'

/** A page's title: its front matter's, else its first `#` heading's, else the site's. */
export function titleOf(file: string, data: Fields, config: Config, files: OldFiles): unknown {
  if (data.title) return typeof data.title === 'string' ? plainTextOf(data.title) : data.title
  const { body } = splitLeniently(files.text(file), file)
  const heading =
    firstHeadingOf(body) ?? firstHeadingOf(withIncludes(body, new Includer(file, config, files, () => {})))
  const filled = heading?.replace(/\{\{(.*?)\}\}/g, (written, expression: string) => {
    const value = valueOf(expression, data)
    return isUnread(value) ? written : shown(value)
  })
  return (filled && plainTextOf(withEmoji(filled))) || stringOf(config.fields.title)
}

function firstHeadingOf(body: string): string | undefined {
  return headingsAmong(body.split('\n')).find(({ depth }) => depth === 1)?.source
}

/** What is wrong with an include is reported when the body is read. */
function withIncludes(body: string, includer: Includer): string {
  try {
    return includer.expand(body)
  } catch {
    return body
  }
}
