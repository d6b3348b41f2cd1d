// Writes the entries of docs/api.md from the package's exports and their doc comments.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { format } from 'prettier'
import { REPOSITORY } from '../support/project.js'
import { declarationsOf } from './declarations.js'

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')
const typesOf = (entry) => join(REPOSITORY, 'lib/types', `${entry}.d.ts`)

/** A comment such as `// Steps. What they are.` starts a section of an entry point. */
function sectionsIn(entry, specifier) {
  const [, ...parts] = read(`plugin/${entry}.ts`).split(/^\/\/ (\w+)\. (.*)$/m)
  return Array.from({ length: parts.length / 3 }, (_, index) => {
    const [title, lead, code] = parts.slice(3 * index)
    return { title, lead, entry, specifier, names: code.match(/\w+(?=,|\s*\})/g) }
  })
}

const SECTIONS = [
  ...sectionsIn('index', 'creasework'),
  ...sectionsIn('xpath', 'creasework/xpath'),
  {
    title: 'The Vite plugin',
    lead: 'It is the default export of `creasework/vite`. The details are in docs/options.md.',
    entry: 'vite/plugin',
    specifier: 'creasework/vite',
    names: ['creasework', 'Options'],
  },
]

const isType = (name) => /^[A-Z]/.test(name) && name !== 'CreaseworkError'
const withoutWords = (code) => code.replace(/\/\*[^]*?\*\/|\/\/.*|'[^'\n]*'/g, '')

/** A declaration without what only helps the type checker or the editor. */
const plain = (code) =>
  code
    .replace(/^(?:export )?(?:declare )?/, '')
    .replace(/(?:, )?Known extends string(?: = never)?|(?:, )?NoInfer<Known>|(?:, )?\bKnown\b(?! \|)|Known \| /g, '')
    .replace(/ & Offers<>|<>|this: void, |^ *#private;\n/gm, '')
    .replace(/NoInfer<(\w+)>/g, '$1')
    .replace(/ & \{\s*'~.*\s*\}|(?:^ *\/\*\*.*\n)?^ *readonly '~.*\n/gm, '')
    .replace(/(\?: .*) \| undefined;$/gm, '$1;')
    .replace('(string & {})', 'string')

/** The declarations, and after them the unexported types that they are the first to name. */
function signatureOf(declarations, shown) {
  const helpers = declarations.flatMap(({ code, file }) =>
    (withoutWords(plain(code)).match(/\b[A-Z]\w+/g) ?? []).flatMap((name) => {
      const found = shown.has(name) ? [] : declarationsOf(name, file)
      if (found.length === 0) return []
      shown.add(name)
      return `\n${found[0].summary && `/** ${found[0].summary} */\n`}${signatureOf(found, shown)}`
    }),
  )
  const isOverloaded = declarations.filter(({ summary }) => summary).length > 1
  const comment = ({ summary, example }) => (isOverloaded && summary && !example ? `/** ${summary} */\n` : '')
  return [...declarations.map((each) => comment(each) + plain(each.code)), ...helpers].join('\n')
}

function importsFor(example) {
  const code = withoutWords(example)
  const isUsed = (name) => new RegExp(`(?<![.\\w])${name}${/^[A-Z]|^keep$/.test(name) ? '\\b' : '[()]'}`).test(code)
  return [...new Set(SECTIONS.map(({ specifier }) => specifier))].flatMap((specifier) => {
    const used = SECTIONS.flatMap((section) => (section.specifier === specifier ? section.names.filter(isUsed) : []))
    const list = [...used.filter((name) => !isType(name)).sort(), ...used.filter(isType).map((name) => `type ${name}`)]
    if (used.length === 0) return []
    if (used.every(isType)) return `import type { ${used.join(', ')} } from '${specifier}'`
    return `import ${used.includes('creasework') ? 'creasework' : `{ ${list.join(', ')} }`} from '${specifier}'`
  })
}

/** An example whose first line is a path is a file of a site, and any other is a script. */
function exampleBlock(example) {
  const [, path, ownImports = '', code] = /^(?:\/\/ (\S+\.ts)\n)?(import .*\n)?([^]*)/.exec(example)
  const lines = code.replace(/^(.{50,}) (\/\/ → .*)/gm, '$1\n$2')
  const imports = `${importsFor(code).join('\n')}\n${ownImports}`
  return `Example${path ? `, as \`${path}\`` : ''}:\n\n\`\`\`ts${path ? ` ${path}` : ''}\n${imports}\n${lines}\n\`\`\``
}

async function entryFor(name, entry, shown) {
  const declarations = declarationsOf(name, typesOf(entry))
  const { summary, example } = declarations.find((each) => each.example) ?? {}
  if (!summary) throw new Error(`The doc comment of \`${name}\` needs a sentence and an @example`)
  const style = { parser: 'typescript', semi: false, singleQuote: true, printWidth: 76, objectWrap: 'collapse' }
  const signature = await format(signatureOf(declarations, shown), style)
  return `### \`${name}\`\n\n${summary}\n\n\`\`\`typescript\n${signature}\`\`\`\n\n${exampleBlock(example)}`
}

const linked = (lead) =>
  lead.replace(/docs\/([\w-]+\.md)(#[\w-]+)?/g, (_, file, fragment = '') => {
    const [, title] = /^title: (.*)/m.exec(read(`docs/${file}`))
    return `[${title}](${file}${fragment})`
  })

/** The Markdown of a section for each group of exports, with a heading, a signature and an example for each. */
export async function apiEntries() {
  const shown = new Set(SECTIONS.flatMap(({ names }) => names))
  const parts = []
  for (const { title, lead, entry, names } of SECTIONS) {
    parts.push(`## ${title}\n\n${linked(lead)}`)
    for (const name of names) parts.push(await entryFor(name, entry, shown))
  }
  return `${parts.join('\n\n')}\n`
}
