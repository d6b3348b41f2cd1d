import { decodeHTML } from 'entities/decode'
import type { BundledLanguage, Highlighter } from 'shiki'
import { CreaseworkError } from '../../report/error.js'
import { nearest } from '../../report/nearest.js'
import { importPeer } from '../optional-peer.js'

/** The shiki themes to highlight code with. */
export interface HighlightOptions {
  light?: string | undefined
  dark?: string | undefined
}

const BLOCK = /<pre><code(?: class="language-([^"\s]+)")?>([^<]*)<\/code><\/pre>/g
const highlighters = new Map<string, Promise<Highlighter>>()

/** Gives a function that highlights the code blocks in HTML, with these languages loaded. */
export async function loadHighlighter(
  options: HighlightOptions,
  languages: readonly string[],
): Promise<(html: string) => string> {
  const shiki = await importPeer('shiki', 'Code highlighting', () => import('shiki'))
  const themes = { light: options.light ?? 'github-light-default', dark: options.dark ?? 'github-dark-default' }
  for (const theme of Object.values(themes)) {
    if (theme in shiki.bundledThemes) continue
    const meant = nearest(theme, Object.keys(shiki.bundledThemes))
    throw new CreaseworkError(`shiki has no theme "${theme}"`, { at: null, hint: meant && `Did you mean "${meant}"?` })
  }
  // One grammar colours what it embeds only if the other is loaded, so each set of languages has its own highlighter.
  const langs = languages.filter((name) => Object.hasOwn(shiki.bundledLanguages, name)).sort() as BundledLanguage[]
  const key = JSON.stringify([themes, langs])
  if (!highlighters.has(key))
    highlighters.set(key, shiki.createHighlighter({ themes: Object.values(themes), langs, warnings: false }))
  const highlighter = await highlighters.get(key)!

  return (html) =>
    html.replace(BLOCK, (block, written: string | undefined, escaped: string) => {
      // Maths is left for a typesetter.
      if (written === 'math') return block
      const name = /^[\w#+.-]*/.exec(written ?? '')![0].toLowerCase() as BundledLanguage
      const lang = langs.includes(name) ? name : 'text'
      // With a time limit, a busy machine would write other bytes.
      const settings = { lang, themes, defaultColor: 'light-dark()', tokenizeTimeLimit: 0, tokenizeMaxLineLength: 2000 }
      const highlighted = highlighter.codeToHtml(decodeHTML(escaped).replace(/\n$/, ''), settings)
      return written ? highlighted.replace('<code>', () => `<code class="language-${written}">`) : highlighted
    })
}
