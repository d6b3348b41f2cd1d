import type { LanguageRegistration } from 'shiki/core'
import { bundledLanguagesInfo } from 'shiki/langs'
import type { CodeBlock } from './blocks.js'

/** What comes before the name of an inner language: in Markdown and MDX, Vue and the like, AsciiDoc, Pug and Haml, and LaTeX. */
const NAMED_LANGUAGE =
  /(?:```|~~~|\b(?:lang|type)[ \t]*=[ \t]*["']?(?:\w+\/)?|\bsource[,#]|:|\{(?=\w+\})|\b(?:script|style)\()[ \t{.]*(?=([\w#+-]+))/g
const FRONT_MATTER = /^\s*(---|\+\+\+)\r?\n/

const infoByName = new Map(
  bundledLanguagesInfo.flatMap((info) => [info.id, ...(info.aliases ?? [])].map((name) => [name, info] as const)),
)

/** Each name and alias that has a grammar. */
export const LANGUAGES: string[] = [...infoByName.keys()]

/** The grammars that colour a block, and a name for just that set. Its own is the `language`. */
export interface GrammarSet {
  name: string
  language: string
  grammars: LanguageRegistration[]
}

/**
 * The grammars for a block, if its language has one. A grammar colours what it embeds only if the other is loaded, and
 * some add to others, so a block gets those that it names itself and no more: its colours then depend on it alone.
 */
export async function grammarsFor({ code, language: written }: CodeBlock): Promise<GrammarSet | undefined> {
  const language = infoByName.get(written)?.id
  if (language === undefined) return undefined
  const own = await load(language)
  const optional = own.flatMap((grammar) => grammar.embeddedLangsLazy ?? [])
  if (optional.length === 0) return { name: language, language, grammars: own }
  const named = namesIn(code)
  const inner = [...new Set(optional)].filter((id) => named.has(id) && !own.some(({ name }) => name === id))
  const grammars = new Set([own, ...(await Promise.all(inner.map(load)))].flat())
  return { name: [language, ...inner].join(), language, grammars: [...grammars] }
}

function namesIn(code: string): Set<string | undefined> {
  const names = Array.from(code.matchAll(NAMED_LANGUAGE), (match) => match[1]!.toLowerCase())
  const fence = FRONT_MATTER.exec(code)?.[1]
  if (fence) names.push(fence === '---' ? 'yaml' : 'toml')
  return new Set(names.map((name) => infoByName.get(name)?.id))
}

async function load(id: string): Promise<LanguageRegistration[]> {
  return (await infoByName.get(id)!.import()).default
}
