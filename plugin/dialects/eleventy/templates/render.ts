import type { Liquid } from 'liquidjs'
import { showPath } from '../../../report/location.js'
import type { Translation } from '../../../body/translation/syntax.js'
import type { LiquidSettings, TagUse } from '../../liquid/liquid-settings.js'
import type { OldFiles } from '../../old-files.js'
import { asText } from '../../shared/as-text.js'
import { isFields, type Fields } from '../../shared/values.js'
import { LiquidEngine } from '../../liquid/liquid-engine.js'
import type { Config } from '../config.js'
import { NUNJUCKS_FILTERS } from './nunjucks/filters.js'
import { nunjucksAsLiquid, UNREAD_TAG } from './nunjucks/nunjucks.js'
import { slug, slugify } from '../slugs.js'

/** Renders a text in `liquid` or `njk`. In any other language it stays as it is. */
export type Templates = (
  language: string | undefined,
  text: string,
  scope: () => Fields,
  translation: Translation,
) => string

const FILTERS: Liquid['filters'] = {
  slugify: (value: unknown) => slugify(String(value)),
  slug: (value: unknown) => slug(String(value)),
  // A permalink has no path prefix. Bodies have a filter of their own.
  url: (value: unknown) => value,
  htmlBaseUrl: (url: unknown, base?: string) => (base ? new URL(String(url), base).href : url),
  absoluteUrl: (url: unknown, base?: string) => new URL(String(url), base).href,
  log: (value: unknown) => value,
  highlight: highlighted,
}

/** The template languages of one site. `filters` are those that need its pages. */
export function templatesFor(files: OldFiles, config: Config, filters: Liquid['filters'] = {}): Templates {
  const { root, includes, input, callsOf } = config
  // A site's own tag comes first, unless it too is for highlighting code.
  const ownTags = ['addShortcode', 'addPairedShortcode']
    .flatMap(callsOf)
    .map(([name]) => name)
    .filter((name) => name !== 'highlight' || !/prism|shiki|syntaxhighlight/i.test(config.text))
  const tags = {
    highlight: ({ inner, use }: TagUse) => highlighted(inner, use.args[0]),
    css: bundled,
    js: bundled,
    [UNREAD_TAG]: unread,
  }
  const settings: LiquidSettings = {
    style: 'eleventy',
    included: (file) => files.included(file, root),
    includeFolders: [includes, input, root],
    timeZone: files.timeZone,
    tags: Object.fromEntries(Object.entries(tags).filter(([name]) => !ownTags.includes(name))),
    filters: { ...FILTERS, ...filters },
  }
  const liquid = new LiquidEngine({ ...settings, options: { jsTruthy: config.isOn('jsTruthy') } })
  const nunjucks = new LiquidEngine({
    ...settings,
    included(file) {
      const text = settings.included(file)
      return typeof text === 'string' ? nunjucksAsLiquid(text).liquid : text
    },
    filters: { ...NUNJUCKS_FILTERS, ...settings.filters },
    options: { jsTruthy: true },
  })

  return (language, text, scope, translation) => {
    const watched = (): Fields => watchedForCode(scope(), translation)
    if (language === 'liquid') return liquid.render(text, watched, translation)
    if (language !== 'njk' || !/\{[{%#]/.test(text)) return text
    const { liquid: rewritten, typed } = nunjucksAsLiquid(text)
    return nunjucks.render(rewritten, watched, placedAsTyped(translation, typed))
  }
}

/** A translation that places each message at the Nunjucks which its Liquid came from. */
function placedAsTyped(translation: Translation, typed: ReadonlyMap<string, string>): Translation {
  const asTyped = <Piece extends { written: string }>(piece: Piece): Piece => ({
    ...piece,
    written: typed.get(piece.written) ?? piece.written,
  })
  return {
    ...translation,
    call: (use, inner) => translation.call(asTyped(use), inner),
    report: (severity, reason, details) =>
      translation.report(severity, reason.replace('Liquid', 'Nunjucks'), asTyped(details)),
  }
}

/** Data in which a value that takes code is missing, and is reported when a template asks for it. */
function watchedForCode(scope: Fields, translation: Translation): Fields {
  const reported = new Set<string>()
  const watch = <Holder extends object>(holder: Holder): Holder =>
    new Proxy(holder, {
      get(target, name) {
        const value: unknown = Reflect.get(target, name)
        if (typeof value !== 'symbol') return isFields(value) || Array.isArray(value) ? watch(value) : value
        const written = String(name)
        const cause = value.description
          ? `it comes from the code of ${showPath(value.description)}, which is not run`
          : "it is another page's body"
        const reason = `\`${written}\` has no value here: ${cause}`
        const hint = 'Write it as plain data, or make this part of the page in a view.'
        if (!reported.has(reason)) translation.report('warning', reason, { written, hint })
        reported.add(reason)
        return undefined
      },
    })
  return watch(scope)
}

/** As the plugin for syntax highlighting gives it: on one line and with no signs, so that Markdown leaves it whole anywhere. */
function highlighted(code: unknown, language: unknown = ''): string {
  const text = asText(String(code ?? '').trim())
  return `<pre><code class="language-${/^[\w#+-]*/.exec(String(language))![0]}">${text}</code></pre>`
}

/** `{% css %}` and `{% js %}` show nothing: a layout asks for what they hold. */
function bundled({ use, translation }: TagUse): string {
  const hint = `Move it to a file that the mock-up names, or supply a component \`${use.name}\`.`
  translation.report('note', `What \`${use.name}\` adds to a bundle is left out`, { written: use.written, hint })
  return ''
}

function unread({ use, translation }: TagUse): string {
  const typed = Buffer.from(use.args[0]!, 'hex').toString().replace(/\s+/g, ' ').slice(0, 80)
  const hint = 'Write the result itself, or call a component.'
  translation.report('warning', `Left out: \`${typed}\` is Nunjucks that we do not read`, {
    written: use.written,
    hint,
  })
  return ''
}
