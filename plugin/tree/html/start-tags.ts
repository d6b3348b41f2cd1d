import type { Attribute } from '../attributes.js'
import { fragmentParser } from './parse-html.js'

/** HTML in which each start tag that `edit` gives another for is replaced. All the rest stays as it is written. */
export function editStartTags(
  html: string,
  edit: (tagName: string, attributes: Attribute[]) => string | undefined,
): string {
  const parser = fragmentParser()
  let edited = ''
  let done = 0
  parser.onTag = ({ tagName, attrs, selfClosing, location }, isStart) => {
    if (!isStart || location!.startOffset < done) return
    const tag = edit(
      tagName,
      attrs.map(({ name, value }) => [name, value]),
    )
    if (tag === undefined) return
    edited += html.slice(done, location!.startOffset) + (selfClosing ? `${tag.slice(0, -1)} />` : tag)
    done = location!.endOffset
  }
  parser.tokenizer.write(html, true)
  return edited + html.slice(done)
}
