import { isAbsolute, posix } from 'node:path'
import type { Feature, TagHook } from '../../pages/feature.js'
import { isHtmlPath } from '../../pages/routes.js'
import type { Site } from '../../pages/site.js'
import { filesNamedBy } from '../../pages/urls/resolve-url.js'
import { writeStartTag } from '../../tree/html/writer.js'
import { encodePath, splitUrl } from '../../tree/urls/url.js'
import { FramedFiles } from './framed-files.js'

/** Publishes, whole, an HTML file that an entry shows in a frame. */
export function frames(site: Site): Feature {
  const { project } = site.settings
  const framed = new FramedFiles(site)
  const hook =
    (name: string, attributeName: string): TagHook =>
    (attributes, tag) => {
      const attribute = attributes.find(([each]) => each === attributeName)
      const written = typeof attribute?.[1] === 'string' ? attribute[1].trim() : ''
      const local = splitUrl(written)
      if (!local || local.path.startsWith('/') || !isHtmlPath(local.path)) return undefined
      // What the site has beside the entry's page is what a browser would show.
      if (tag.source?.url && site.has(posix.join(tag.source.url.replace(/[^/]*$/, ''), local.path))) return undefined
      // A mock-up's frame names another mock-up, as its links do.
      const bases = tag.basesOf(written).filter((base) => isAbsolute(base) && !project.layouts.has(base))
      const file = filesNamedBy(local.path, bases, site).find((each) => site.assets.find(each, tag.source) === 'file')
      const frame = file && framed.publish(file)
      if (!frame) return undefined
      attribute![1] = encodePath(frame.url) + local.suffix
      return frame.token + (tag.rewriteOwn(name, attributes) ?? writeStartTag(name, attributes))
    }
  return {
    name: 'frames',
    tags: {
      iframe: hook('iframe', 'src'),
      frame: hook('frame', 'src'),
      embed: hook('embed', 'src'),
      object: hook('object', 'data'),
    },
  }
}
