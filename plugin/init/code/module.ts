import { indent, WIDTH } from './literals.js'
import { wrapLines } from './wrap-lines.js'

const FUNCTIONS = (
  'absoluteUrl addClass after append assetUrl before collection content element every feed formatDate getAttr h html ' +
  'load navigation nestHeadings optional ownText paginate prepend readLayout redirects remove removeAttr removeClass ' +
  'rename repeat replace replaceText setAttr setMeta slugify taxonomy template textOf toHtml transform unwrap view ' +
  'within wrap'
).split(' ')
const TYPES = 'Content DialectEntry Element Entry NavigationItem NestedHeading Page Rule Rules Step Term Use'.split(' ')
const NO_CODE = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*.*?\*\/|`(?:\\.|[^`\\])*`/g

/** A module of some parts. It imports what they use of Creasework, and then `imports`. */
export function moduleCode(imports: readonly string[], parts: readonly string[]): string {
  const bare = bareCode(parts.join('\n'))
  const names = [
    ...FUNCTIONS.filter((name) => new RegExp(`(?<![\\w$]|[^.]\\.)${name}[(<]`).test(bare)),
    ...(mentions(bare, 'keep') ? ['keep'] : []),
  ].sort()
  const types = TYPES.filter((name) => mentions(bare, name) && !new RegExp(`(?:type|interface) ${name}\\b`).test(bare))
  const head = [importCode([...names, ...types.map((name) => `type ${name}`)], 'creasework'), ...imports]
  return `${[head.filter(Boolean).join('\n'), ...parts.map(wrapLines)].filter(Boolean).join('\n\n')}\n`
}

/** An import of some names, or nothing if there are none. */
export function importCode(names: readonly string[], from: string): string {
  if (names.length === 0) return ''
  const line = `import { ${names.join(', ')} } from '${from}'`
  return line.length <= WIDTH ? line : `import {\n${indent(names.join(',\n'))},\n} from '${from}'`
}

/** Whether some code uses a name, other than as a property or in a string or a comment. */
export function mentions(code: string, name: string): boolean {
  return new RegExp(`(?<![\\w$]|[^.]\\.)${name}(?![\\w$]|\\??: (?!null|undefined))`).test(bareCode(code))
}

/** Code without its comments and the text of its strings. */
function bareCode(code: string): string {
  return code.replace(NO_CODE, (piece) =>
    piece[0] === '`'
      ? bareCode(Array.from(piece.matchAll(/\$\{((?:[^{}]|\{[^{}]*\})*)\}/g), ([, inner]) => inner).join(' '))
      : ' ',
  )
}
