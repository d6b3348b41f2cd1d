import type { Fields } from '../../shared/values.js'

const EXTRA = ['abbr', 'attr_list', 'def_list', 'footnotes', 'md_in_html']
const BUNDLES = new Map([
  ['extra', EXTRA],
  ['pymdownx.extra', [...EXTRA, 'superfences', 'betterem']],
])
/** Their syntax can hardly be meant as anything else, so it is read where the configuration does not say. */
const PRESUMED = ['admonition', 'details', 'tabbed', 'attr_list'] as const
const USUAL = [
  ...PRESUMED,
  'abbr',
  'def_list',
  'footnotes',
  'md_in_html',
  'superfences',
  'snippets',
  'inlinehilite',
  'tasklist',
  'keys',
  'mark',
  'caret',
  'tilde',
  'critic',
  'emoji',
  'blocks.admonition',
  'blocks.details',
  'blocks.tab',
  'blocks.definition',
  'blocks.html',
  'blocks.caption',
] as const
const KNOWN = [
  ...USUAL,
  'toc',
  'tables',
  'fenced_code',
  'meta',
  'codehilite',
  'highlight',
  'smarty',
  'smartsymbols',
  'nl2br',
  'sane_lists',
  'mdx_truly_sane_lists',
  'saneheaders',
  'magiclink',
  'arithmatex',
  'betterem',
  'escapeall',
  'github-callouts',
] as const

/** An extension that we read, without `pymdownx.` before its name. */
export type ExtensionName = (typeof KNOWN)[number]

/** The Markdown extensions of a site. */
export interface Extensions {
  /** The options of each one that is on. */
  on: Partial<Record<ExtensionName, Fields>>
  /** The names of the others that it lists. */
  unread: string[]
}

/** The extensions for what `markdown_extensions` lists, if there is such a field. */
export function extensionsOf(listed: [string, Fields][] | undefined, hasConfig: boolean): Extensions {
  const on: Record<string, Fields> = {}
  const unread: string[] = []
  if (!listed) for (const name of hasConfig ? PRESUMED : USUAL) on[name] = {}
  for (const [written, options] of listed ?? []) {
    const full = written.replace(/^markdown\.extensions\.|:\w+$/g, '')
    const name = full.replace(/^pymdownx\./, '')
    if (BUNDLES.has(full)) for (const each of BUNDLES.get(full)!) on[each] ??= {}
    else if (KNOWN.some((known) => known === name)) on[name] = options
    else unread.push(written)
  }
  return { on, unread }
}
