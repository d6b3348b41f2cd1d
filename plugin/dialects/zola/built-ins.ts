import { h } from '../../tree/h.js'
import type { BuiltIns } from '../../body/components/component.js'
import type { Config } from './config.js'

type Attrs = Record<string, string>
type BuiltIn = BuiltIns[string]

const BUILT_INS: BuiltIns = {
  youtube: player('YouTube', 'https://www.youtube-nocookie.com/embed/', ({ playlist, autoplay }) => ({
    ...(playlist && { list: playlist }),
    ...(autoplay && autoplay !== 'false' && { autoplay: '1' }),
  })),
  vimeo: player('Vimeo', 'https://player.vimeo.com/video/'),
  streamable: player('Streamable', 'https://www.streamable.com/e/'),
  gist: needing('url', ({ attrs: { url, file, class: className } }) =>
    h('div', { class: className }, h('script', { src: `${url}.js${queryOf(file ? { file } : {})}` })),
  ),
}

/** The shortcodes that Zola had up to 0.16, but for those that the site has a template of its own for. */
export function builtInsFor({ shortcodes }: Config): BuiltIns {
  return Object.fromEntries(Object.entries(BUILT_INS).filter(([name]) => !shortcodes.has(name)))
}

function player(site: string, address: string, parametersOf: (attrs: Attrs) => Attrs = () => ({})): BuiltIn {
  return needing('id', ({ attrs }) => {
    const src = address + attrs.id + queryOf(parametersOf(attrs))
    return h('div', { class: attrs.class }, h('iframe', { src, title: `${site} video`, allowfullscreen: true }))
  })
}

function needing(argument: string, builtIn: BuiltIn): BuiltIn {
  return (use, tools) => {
    if (use.attrs[argument]) return builtIn(use, tools)
    tools.warn(`This \`${use.name}\` has no \`${argument}\`, and is left out`, `Write ${use.name}(${argument}="…").`)
    return use.children
  }
}

function queryOf(parameters: Attrs): string {
  return String(new URLSearchParams(parameters)).replace(/^(?=.)/, '?')
}
