import { holdsElement, type NodeSpot } from '../../../select/outline.js'
import { getAttr } from '../../../tree/attributes.js'
import { quote } from '../../code/literals.js'
import { pictureKindOf } from '../find/landmarks.js'
import { holds, isTag, partsIn, trailOf, wordsIn, type Part } from '../find/parts.js'
import type { Field, Piece } from '../find/pieces.js'
import type { Helpers } from './helpers.js'
import { arrayCode } from './rule-list.js'

/** Some content of a line, and the field without which it goes. */
interface Stretch {
  role: Piece['role']
  code: string
  /** Of a label. */
  text?: string
}

/** The code for the fields of one post. */
export class Fields {
  /** `post` is the post's variable. */
  constructor(
    readonly post: string,
    private readonly pieces: readonly Piece[],
    private readonly helpers: Helpers,
    /** The title of a page that is no post. */
    private readonly title?: string,
  ) {}

  /** The pieces at and below a spot. */
  within(spot: NodeSpot): Piece[] {
    return this.pieces.filter((piece) => holds(spot, piece.spot))
  }

  /** What takes the place of a piece. */
  valueOf({ role, text, spot }: Piece): string {
    if (role === 'title' && this.title) return this.title
    if (role === 'date') return `${this.helpers.formatOf(text)}(${this.post}.date)`
    if (role !== 'tags') return `${role}Of(${this.post})`
    const isInLink = trailOf(spot).some((each) => isTag(each, 'a'))
    return isInLink ? `tagNames(${this.post})` : `tagLinks(${this.post}, { style: 'color: inherit' })`
  }

  /** A condition that the post has a field. */
  has(field: Field): string {
    if (field === 'tags') return `tagsOf(${this.post}).length > 0`
    return field === 'date' ? `${this.post}.date` : `${field}Of(${this.post})`
  }

  /** A step that takes an element out if the post lacks a field. */
  removeWithout(field: Field): string {
    return `${field === 'tags' ? `tagsOf(${this.post}).length === 0` : `!${this.has(field)}`} && remove()`
  }

  /** The content of a line such as "Posted by … on …", in which a label comes and goes with its field. */
  lineCode(line: Part, known?: Field): string {
    const parts = this.joined(this.stretchesIn(line), known)
    return parts.length === 1 ? parts[0]! : arrayCode(parts)
  }

  private stretchesIn(parent: Part): Stretch[] {
    return parent.children.flatMap((child): Stretch[] => {
      if (holdsElement(child)) return this.stretchesOf(child)
      if (child.node.type === 'text' && !wordsIn(child)) return [{ role: 'label', code: '', text: ' ' }]
      return this.within(child).map((piece) =>
        isField(piece.role) ? { role: piece.role, code: this.valueOf(piece) } : { ...piece, code: quote(piece.text) },
      )
    })
  }

  private stretchesOf(part: Part): Stretch[] {
    if (partsIn(part).some((each) => pictureKindOf(each)) && !wordsIn(part)) return []
    if (isTag(part, 'svg')) return []
    const pieces = this.within(part)
    const [role, other] = new Set(pieces.map((each) => each.role).filter((each) => each !== 'label'))
    const className = getAttr(part.node, 'class')
    const attributes = className ? [`class: ${quote(className)}`] : []
    const element = (...inner: string[]): string =>
      `h(${[quote(part.node.tagName), ...(attributes.length > 0 ? [`{ ${attributes.join(', ')} }`] : []), ...inner].join(', ')})`
    if (!role) return [{ role: 'label', code: element(...pieces.map(({ text }) => quote(text))) }]
    if (role === 'filler' && !other) return [{ role, code: '' }]
    if (role === 'tags' && isTag(part, 'a')) {
      const rest = attributes.length > 0 ? `, { ${attributes[0]} }` : ''
      const separator = rest && !this.within(part.parent!).some(({ text }) => text.trim() === ',') ? ", ' '" : ''
      return [{ role, code: `tagLinks(${this.post}${rest}${separator})` }]
    }
    if (isTag(part, 'a') && (role === 'title' || role === 'kept' || role === 'date'))
      attributes.push(`href: ${this.post}.url`)
    if (isTag(part, 'time')) attributes.push(`datetime: ${this.post}.date?.toISOString()`)
    const only = !other && isField(role) ? role : undefined
    return [{ role: other ? 'kept' : role, code: element(...this.joined(this.stretchesIn(part), only)) }]
  }

  private joined(stretches: readonly Stretch[], known: Field | undefined): string[] {
    const parts: string[] = []
    const shown: Piece['role'][] = []
    let labels: Stretch[] = []
    for (const stretch of stretches) {
      const { role } = stretch
      if (role === 'label') {
        const last = labels.at(-1)
        if (last?.text !== undefined && stretch.text !== undefined)
          last.text = (last.text + stretch.text).replace(/ +/g, ' ')
        else labels.push({ ...stretch })
        continue
      }
      const own = labels
      labels = []
      if (role === 'filler' || (shown.includes(role) && role !== 'date' && role !== 'kept')) continue
      // A sign between two fields needs both.
      const [, sign = '', words = ''] = /^(\s*[,·•|/—–-]\s*)?(.*)$/s.exec(own[0]?.text ?? '')!
      if (own[0]?.text !== undefined) own[0].text = parts.length === 0 ? words.trimStart() : words
      const earlier = shown.filter(isOptional).map((each) => this.has(each))
      const condition =
        earlier.length < shown.length ? '' : earlier.length > 1 ? `(${earlier.join(' || ')}) && ` : `${earlier[0]} && `
      const inner = [
        ...(sign && shown.length > 0 ? [condition + quote(sign)] : []),
        ...own.flatMap(({ code, text }) => (text === undefined ? code : text ? quote(text) : [])),
        stretch.code,
      ]
      if (!isOptional(role) || role === known) parts.push(...inner)
      else parts.push(`${this.has(role)} && ${inner.length > 1 ? arrayCode(inner) : inner[0]}`)
      shown.push(role)
    }
    return parts
  }
}

/** Whether a role is that of a post's field. */
export function isField(role: Piece['role']): role is Field {
  return role !== 'label' && role !== 'kept' && role !== 'filler'
}

/** Whether a role is that of a field which a post may lack. */
export function isOptional(role: Piece['role']): role is Field {
  return isField(role) && role !== 'title'
}
