import { isHtmlPath } from '../../pages/routes.js'
import { attributesOf } from '../../tree/attributes.js'
import type { AssetSources } from '../../tree/urls/url-attributes.js'
import { indent, quote } from '../code/literals.js'
import type { Theme } from './theme.js'

/** Tells a file from the colour or the page that the same attribute names elsewhere. */
const FILE_NAME = /\.(?!html?\b)[a-z]\w+(?:[\s,?#]|$)/i

/** The attributes, such as `data-src`, from which a theme's scripts load its files. */
export function lazyAttributesOf(theme: Theme): AssetSources {
  const uses = theme.mockUps.flatMap(({ path, region }) =>
    region.elements.flatMap(({ node }) =>
      attributesOf(node).flatMap(([name, value]) =>
        name.startsWith('data-') && value !== true && value ? { tag: node.tagName, name, value, path } : [],
      ),
    ),
  )
  const sources: AssetSources = {}
  for (const { tag, name, value, path } of uses) {
    const isSet = /(?:src|bg)-?set$/.test(name)
    const file = theme.fileAt(isSet ? value.trim().split(/,?\s/)[0]! : value.trim(), path)
    if (!file || !theme.files.has(file) || isHtmlPath(file)) continue
    const names = ((sources[tag] ??= {})[isSet ? 'srcsetAttributes' : 'srcAttributes'] ??= [])
    if (!names.includes(name)) names.push(name)
  }
  for (const [tag, source] of Object.entries(sources)) {
    const names = [...(source.srcAttributes ?? []), ...(source.srcsetAttributes ?? [])]
    if (uses.some((use) => use.tag === tag && names.includes(use.name) && !FILE_NAME.test(use.value)))
      source.filter = ({ value }) => FILE_NAME.test(value)
  }
  return sources
}

/** The lines of a Vite config that have those files published. */
export function lazySettings(sources: AssetSources): string[] {
  const tags = Object.entries(sources).map(([tag, { filter, ...lists }]) => {
    const members = Object.entries(lists).map(([key, names]) => `${key}: [${names.map(quote).join(', ')}]`)
    if (filter) members.push(`filter: ({ value }) => ${String(FILE_NAME)}.test(value)`)
    const object = members.length > 1 ? `{\n${indent(members.join(',\n'))},\n}` : `{ ${members[0]} }`
    return `${/^\w+$/.test(tag) ? tag : quote(tag)}: ${object},`
  })
  if (tags.length === 0) return []
  const setting = `html: {\n${indent(`additionalAssetSources: {\n${indent(tags.join('\n'))}\n},`)}\n},`
  return ["// The theme's scripts load the files that these attributes name.", ...setting.split('\n')]
}
