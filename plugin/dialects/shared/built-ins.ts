import type { Element } from 'hast'
import { h } from '../../tree/h.js'
import type { BuiltIns } from '../../body/components/component.js'
import type { Translation } from '../../body/translation/syntax.js'

/**
 * What several generators have. They need no script: each tab is shown under its label, until a stylesheet or a component
 * of that name does better.
 */
export const COMMON_BUILT_INS: BuiltIns = {
  details: ({ attrs, children }, { inline }) =>
    h(
      'details',
      { class: attrs.class, id: attrs.id, name: attrs.name, open: isYes(attrs.open), 'data-kind': attrs.kind },
      h('summary', inline(attrs.summary ?? attrs.title ?? 'Details')),
      children,
    ),
  tabs: ({ children }) => h('div.tabs', children),
  tab: ({ attrs, args, children }, { inline }) =>
    h('section.tab', h('p.tab-label', inline(attrs.title ?? attrs.name ?? attrs.label ?? args.join(' '))), children),
}

/** The name to call for a callout of some kind: a component of that very name comes first. */
export function calloutNameFor(kind: string, translation: Translation): string {
  return translation.isSupplied(kind) ? kind : 'callout'
}

/** The script that shows a gist of GitHub's, or one of its files. */
export function gistScript(id: string | undefined, file: string | undefined): Element {
  return h('script', { src: `https://gist.github.com/${id}.js${file ? `?file=${encodeURIComponent(file)}` : ''}` })
}

function isYes(value: string | undefined): boolean {
  return value !== undefined && value !== 'false'
}
