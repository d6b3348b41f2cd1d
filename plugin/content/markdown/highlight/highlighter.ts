import { createRequire } from 'node:module'
import type { Element } from 'hast'
import { toHtml } from '../../../tree/html/writer.js'
import type { CodeBlock, Highlighted, HighlightOptions } from './blocks.js'

/** Highlights blocks of code with shiki. */
export class Highlighter {
  private engine: import('shiki').HighlighterCore | undefined

  constructor(
    private readonly options: HighlightOptions,
    _cacheFolder: string,
  ) {}

  /** Highlights blocks on the spot. */
  highlight(blocks: readonly CodeBlock[]): Highlighted[] {
    const require = createRequire(import.meta.url)
    const shiki = require('shiki') as typeof import('shiki')
    const themes = {
      light: this.options.light ?? 'github-light-default',
      dark: this.options.dark ?? 'github-dark-default',
    }
    const engine = (this.engine ??= shiki.createHighlighterCoreSync({
      themes: Object.values(themes).map((name) => require(`shiki/themes/${name}.mjs`).default),
      langs: [],
      engine: shiki.createJavaScriptRegexEngine(),
    }))
    return blocks.map(({ code, language }) => {
      const isKnown = Object.hasOwn(shiki.bundledLanguages, language)
      if (isKnown) engine.loadLanguageSync(require(`shiki/langs/${language}.mjs`).default)
      const settings = { lang: isKnown ? language : 'text', themes, defaultColor: 'light-dark()', tokenizeTimeLimit: 0 }
      const pre = engine.codeToHast(code, settings).children[0] as Element
      return { properties: pre.properties, html: toHtml((pre.children[0] as Element).children) }
    })
  }

  /** The same, for a thread that may wait. */
  async prepare(blocks: readonly CodeBlock[]): Promise<Highlighted[]> {
    return this.highlight(blocks)
  }

  /** Lets go of shiki. */
  close(): void {
    this.engine?.dispose()
  }
}
