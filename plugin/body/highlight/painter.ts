import type { Element } from 'hast'
import {
  createHighlighterCoreSync,
  flatTokenVariants,
  stringifyTokenStyle,
  type HighlighterCore,
  type RegexEngine,
  type ThemedTokenWithVariants,
  type ThemeRegistration,
} from 'shiki/core'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { bundledThemes, type BundledTheme } from 'shiki/themes'
import { escapeAttribute } from '../../tree/escape.js'
import { getOrMake } from '../../tree/get-or-make.js'
import type { Basics, CodeBlock, Painted, Themes } from './blocks.js'
import { grammarsFor, LANGUAGES, type GrammarSet } from './grammars.js'
import { lineHtml, plainHtml } from './lines.js'

const BOTH_THEMES = 'light-dark()'
// With a time limit, a busy machine would write other bytes.
const LIMITS = { tokenizeTimeLimit: 0, tokenizeMaxLineLength: 2000 }
/** Blocks of Markdown may name any number of sets of languages, and each set holds its compiled grammars. */
const MOST_HIGHLIGHTERS = 64

/** Colours blocks with shiki. It writes the spans itself, which is quicker than shiki's own way to the same ones. */
export class Painter {
  /** By the name of their set of grammars, with the one last used at the end. */
  private readonly highlighters = new Map<string, HighlighterCore>()
  private readonly startTags = new Map<string, string>()
  private basics: Basics | undefined

  private constructor(
    private readonly themes: Themes,
    private readonly loadedThemes: ThemeRegistration[],
    private readonly engine: RegexEngine,
  ) {}

  /** Loads the themes and the engine that all grammars share. */
  static async load(themes: Themes): Promise<Painter> {
    const loadTheme = async (name: string): Promise<ThemeRegistration> =>
      (await bundledThemes[name as BundledTheme]()).default
    const [engine, ...loadedThemes] = await Promise.all([
      createOnigurumaEngine(import('shiki/wasm')),
      ...Object.values(themes).map(loadTheme),
    ])
    return new Painter(themes, loadedThemes, engine)
  }

  /** The HTML of each block. */
  async paint(blocks: readonly CodeBlock[]): Promise<Painted> {
    const sets = await Promise.all(blocks.map(grammarsFor))
    const html = blocks.map(({ code }, index) => (sets[index] ? this.colour(code, sets[index]) : plainHtml(code)))
    return { basics: (this.basics ??= this.findBasics()), blocks: html }
  }

  private colour(code: string, set: GrammarSet): string {
    const settings = { lang: set.language, themes: this.themes, ...LIMITS }
    const lines = this.highlighterFor(set).codeToTokensWithThemes(code, settings)
    return lines.map((tokens) => lineHtml(tokens, this.startTagOf)).join('\n')
  }

  private readonly startTagOf = (token: ThemedTokenWithVariants): string => {
    const { light, dark } = token.variants
    const key = `${light!.color} ${light!.fontStyle} ${dark!.color} ${dark!.fontStyle}`
    return getOrMake(this.startTags, key, () => {
      const style = stringifyTokenStyle(flatTokenVariants(token, ['light', 'dark'], '--shiki-', BOTH_THEMES).htmlStyle!)
      return style ? `<span style="${escapeAttribute(style)}">` : '<span>'
    })
  }

  private findBasics(): Basics {
    const settings = { lang: 'text', themes: this.themes, defaultColor: BOTH_THEMES }
    const [pre] = this.highlighterFor({ name: '', grammars: [] }).codeToHast('', settings).children
    const { class: classes, style, tabindex } = (pre as Element).properties
    const properties = { className: String(classes).split(' '), style: String(style), tabIndex: Number(tabindex) }
    return { properties, languages: LANGUAGES }
  }

  private highlighterFor({ name, grammars }: Omit<GrammarSet, 'language'>): HighlighterCore {
    const { highlighters, engine, loadedThemes } = this
    const highlighter =
      highlighters.get(name) ??
      createHighlighterCoreSync({ themes: loadedThemes, langs: grammars, engine, warnings: false })
    highlighters.delete(name)
    highlighters.set(name, highlighter)
    if (highlighters.size > MOST_HIGHLIGHTERS) {
      const [oldestName, oldest] = highlighters.entries().next().value!
      highlighters.delete(oldestName)
      oldest.dispose()
    }
    return highlighter
  }
}
