import type { Root } from 'hast'
import { CreaseworkError } from '../report/error.js'
import { compileTemplate, transformAt } from '../rules/template.js'
import { rootOf } from '../tree/children.js'
import { toNodes } from '../tree/content.js'
import { toXml } from '../tree/xml/to-xml.js'
import type { RenderedPage } from './feature.js'
import { isNotFoundPath, isXmlPath, pathToRoot, type Route } from './routes.js'
import type { RehypeRunner } from './run-rehype.js'
import type { Site } from './site.js'
import { langOf } from './urls/mock-ups.js'
import type { PageItem, Rendered, View } from './view.js'
import { declaringUtf8 } from './writing/page-encoding.js'
import { PageWriter } from './writing/page-writer.js'

type Make = (item: PageItem) => Rendered | Promise<Rendered>

// With a relative base, what stands before a URL depends on the page, and the parts that pages share cannot hold it.
const TO_ROOT = '__creasework_root__/'

/** Makes pages, for the dev server and the build alike. */
export class Renderer {
  private readonly makers = new Map<View, Make>()
  private readonly writers = new Map<string | undefined, PageWriter>()
  private rehype: Promise<RehypeRunner> | undefined
  private readonly hasRelativeBase: boolean

  constructor(readonly site: Site) {
    const { base } = site.settings
    this.hasRelativeBase = base === './' || base === ''
  }

  /** Makes one page. It waits only if something in the page does, since a promise per page adds up. */
  render(route: Route): RenderedPage | Promise<RenderedPage> {
    const made = this.makerOf(route.view)(route.item)
    return made instanceof Promise ? made.then((each) => this.finish(each, route)) : this.finish(made, route)
  }

  private makerOf(view: View): Make {
    let make = this.makers.get(view)
    if (!make) {
      const { layout, rules = [], render } = view.options
      this.makers.set(view, (make = render ?? compileTemplate(layout, undefined, rules, view.callSite)))
    }
    return make
  }

  private finish(made: Rendered, route: Route): RenderedPage | Promise<RenderedPage> {
    if (typeof made === 'string') return { data: declaringUtf8(made, route.path) }
    if (made instanceof Uint8Array) return { data: made }
    if (made === undefined)
      throw new CreaseworkError('`render` returned nothing', { at: null, hint: 'Return content, a string or bytes.' })
    let tree = rootOf(toNodes(made))
    if (isXmlPath(route.path)) return { data: `<?xml version="1.0" encoding="utf-8"?>\n${toXml(tree)}\n` }
    if (route.view.builtInKind) return this.write(tree, route)

    const { rules, rehype, callSite } = this.site.settings
    if (rules) tree = transformAt(tree, typeof rules === 'function' ? rules(route.item) : rules, callSite)
    if (!rehype?.length) return this.write(tree, route)
    this.rehype ??= import('./run-rehype.js').then(({ rehypeRunner }) => rehypeRunner(rehype))
    return this.rehype.then(async (run) => this.write(await run(tree, route), route))
  }

  private write(tree: Root, route: Route): RenderedPage | Promise<RenderedPage> {
    const { deferred, settings } = this.site
    const lang = langOf(route.item)
    let writer = this.writers.get(lang)
    if (!writer) {
      const [base, pageBase] = this.hasRelativeBase ? [TO_ROOT, TO_ROOT] : [settings.base, this.site.pageBase]
      this.writers.set(lang, (writer = new PageWriter(this.site, { base, pageBase, lang })))
    }
    const { html, linksAndIds } = writer.page(tree, route)
    const done = (whole: string): RenderedPage => {
      const data = this.hasRelativeBase ? this.withRelativeUrls(whole, route) : whole
      return { data, tree, linksAndIds }
    }
    return deferred.isIn(html) ? deferred.fill(html).then(done) : done(html)
  }

  private withRelativeUrls(html: string, { path, url, view }: Route): string {
    if (isNotFoundPath(path) && html.includes(TO_ROOT)) {
      const reason = `With a relative \`base\`, the styles, scripts and links of ${url} cannot load at other depths`
      const hint = "A host shows this page at any unknown URL. Set `base` to the site's path, such as '/'."
      this.site.settings.project.note(new CreaseworkError(reason, { at: view.location ?? null, hint, code: 'base' }))
    }
    return html.replaceAll(TO_ROOT, pathToRoot(path))
  }
}
