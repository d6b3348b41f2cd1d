import { h } from '../../tree/h.js'
import { textOf } from '../../tree/text-of.js'
import { encodePath } from '../../tree/urls/url.js'
import type { BuiltIns } from '../../body/components/component.js'
import { withoutBase, type OldBase } from '../shared/old-base.js'
import { fieldsOf, settingAt } from '../shared/values.js'
import { gistScript } from '../shared/built-ins.js'
import { withLowerNames } from './config.js'
import type { PageFinder } from './links.js'

type BuiltIn = BuiltIns[string]

const FRAME = 'position: absolute; top: 0; left: 0; width: 100%; height: 100%; border: 0'
const FRAME_BOX = 'position: relative; padding-bottom: 56.25%; height: 0; overflow: hidden'

/** Hugo's own shortcodes, but for those that become Markdown. None asks another host while we build. */
export function builtInsFor(finder: PageFinder, base: OldBase): BuiltIns {
  const ref: BuiltIn = ({ attrs, args, entry }, { warn }) => {
    const path = attrs.path ?? args[0] ?? ''
    const url = finder.urlFor(path, entry.file, attrs.lang)
    if (url === undefined)
      warn(
        `\`${path}\` names no page, or more than one`,
        "Write the path from the content's top, with a slash first.",
        'link',
      )
    if (url === undefined || !attrs.shown || !url.startsWith('/')) return url ?? '#'
    const address = String(finder.pageOf(entry.file).language.settings.baseurl ?? '')
    const origin = attrs.shown === 'ref' ? (/^(?:\w+:)?\/\/[^/]+/.exec(address)?.[0] ?? '') : ''
    return origin + encodePath(base.path) + url
  }
  const param: BuiltIn = ({ args: [name = ''], entry }, { warn }) => {
    const { data, language } = finder.pageOf(entry.file)
    const value = [withLowerNames(data), fieldsOf(language.settings.params)]
      .map((fields) => settingAt(fields, name.toLowerCase()))
      .find((each) => each !== undefined)
    if (value === undefined) warn(`There is no parameter \`${name}\``, 'Set it in the front matter or in `params`.')
    return String(value ?? '')
  }
  // `highlight` holds a fence, and is a call only in a cell, where a fence cannot stand.
  return { ref, relref: ref, param, highlight: ({ children }) => children, figure: figureUnder(base), ...EMBEDS }
}

const figureUnder =
  (base: OldBase): BuiltIn =>
  ({ attrs, args }, { inline }) => {
    const own = (url: string | undefined): string | undefined => url && withoutBase(url, base)
    const { src = args[0], alt, caption, title, attr, attrlink, link, target, rel, width, height, loading } = attrs
    const image = h('img', { src: own(src), alt: alt ?? (caption && textOf(inline(caption))), width, height, loading })
    const credit = attr && (attrlink ? h('a', { href: own(attrlink) }, inline(attr)) : inline(attr))
    const words = (caption || attr) && h('p', caption && inline(caption), caption && attr && ' ', credit)
    return h(
      'figure',
      { class: attrs.class },
      link ? h('a', { href: own(link), target, rel }, image) : image,
      (title || words) && h('figcaption', title && h('h4', title), words),
    )
  }

const youtube: BuiltIn = ({ attrs, args }) => {
  const { id = args[0], autoplay, controls, end, loop, mute = autoplay, start, title = 'YouTube video' } = attrs
  const flag = (value: string | undefined): string => (value === 'true' || value === '1' ? '1' : '0')
  const query = new URLSearchParams({
    autoplay: flag(autoplay),
    controls: flag(controls ?? 'true'),
    end: end ?? '0',
    loop: flag(loop),
    mute: flag(mute),
    ...(flag(loop) === '1' ? { playlist: id! } : {}),
    start: start ?? '0',
  })
  return player(`https://www.youtube.com/embed/${id}?${query}`, title, attrs)
}

const post: BuiltIn = ({ attrs, args }) => {
  const user = attrs.user ?? (args.length > 1 ? args[0] : 'i')
  return quotedLink('twitter-tweet', `https://x.com/${user}/status/${attrs.id ?? args.at(-1)}`)
}

const EMBEDS: BuiltIns = {
  youtube,
  vimeo: ({ attrs, args }) =>
    player(`https://player.vimeo.com/video/${attrs.id ?? args[0]}?dnt=0`, attrs.title ?? 'Vimeo video', attrs),
  gist: ({ args: [user, id, file] }) => gistScript(`${user}/${id}`, file),
  instagram: ({ attrs, args }) => quotedLink('instagram-media', `https://www.instagram.com/p/${attrs.id ?? args[0]}/`),
  x: post,
  tweet: post,
  twitter: post,
}

function player(src: string, title: string, { class: own, loading }: Record<string, string>): ReturnType<BuiltIn> {
  const frame = h('iframe', { src, title, loading, allowfullscreen: true, style: own ? undefined : FRAME })
  return h('div', own ? { class: own } : { style: FRAME_BOX }, frame)
}

/** The service's script, if a mock-up has it, turns this into the post. */
function quotedLink(className: string, href: string): ReturnType<BuiltIn> {
  return h('blockquote', { class: className }, h('a', { href }, href))
}
