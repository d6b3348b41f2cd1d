import { ENDS_PARAGRAPH, VOID } from '../../tree/html/element-kinds.js'
import { isHeading } from '../flat/holes.js'

/** What it takes for a tag to be read just as it is written, with nothing around it closed, moved or supplied. */
export interface TagKind {
  name: string
  endTag: string
  isVoid: boolean
  isHeading: boolean
  endsParagraph: boolean
  /** Only the full parser reads it right. */
  isSpecial: boolean
  /** The only elements that it may stand in, if there are such. */
  parents: readonly string[] | undefined
  /** Whether all that it holds must name it as a parent, or be white space. */
  isStructure: boolean
}

const SECTIONS = ['thead', 'tbody', 'tfoot']
const PARENTS: Record<string, readonly string[]> = {
  li: ['ul', 'ol', 'menu'],
  dt: ['dl'],
  dd: ['dl'],
  caption: ['table'],
  colgroup: ['table'],
  col: ['colgroup'],
  ...Object.fromEntries(SECTIONS.map((name) => [name, ['table']])),
  tr: SECTIONS,
  td: ['tr'],
  th: ['tr'],
}
const STRUCTURES = new Set(['table', 'colgroup', 'tr', ...SECTIONS])
const SPECIAL = new Set(
  (
    'body button form frame frameset head html iframe image listing math nobr noembed noframes noscript optgroup option ' +
    'picture plaintext rb rp rt rtc script select style svg template textarea title xmp'
  ).split(' '),
)
// A body may make up any number of names.
const MOST_KEPT = 1000
const kinds = new Map<string, TagKind>()

/** The kind of a name in lower case. */
export function kindOf(name: string): TagKind {
  let kind = kinds.get(name)
  if (!kind) {
    kind = {
      name,
      endTag: `</${name}>`,
      isVoid: VOID.has(name),
      isHeading: isHeading(name),
      endsParagraph: ENDS_PARAGRAPH.has(name),
      isSpecial: SPECIAL.has(name),
      parents: Object.hasOwn(PARENTS, name) ? PARENTS[name] : undefined,
      isStructure: STRUCTURES.has(name),
    }
    if (kinds.size < MOST_KEPT) kinds.set(name, kind)
  }
  return kind
}

/** Whether a parser leaves one element inside another, as far as those two decide it. */
export function mayStandIn(kind: TagKind, parent: TagKind | undefined): boolean {
  if (kind.parents) return parent !== undefined && kind.parents.includes(parent.name)
  return !kind.isSpecial && !parent?.isStructure && !(kind.isHeading && parent?.isHeading)
}
