import { hasPage } from '../content/entries/old-site-facts.js'
import { captureCallSite, userFrames, type CallSite } from '../report/call-site.js'
import { CreaseworkError, describe } from '../report/error.js'
import type { Location } from '../report/location.js'
import { checkOptionNames } from '../report/option-names.js'
import { startTracing, type Rules } from '../rules/step.js'
import type { LayoutLike } from '../rules/template.js'
import { isSequence, type Content } from '../tree/content.js'

/** What a page is made for: anything with a URL. */
export interface PageItem {
  url: string
}

/** What `render` gives: content, or a string or bytes to write as they are. */
export type Rendered = Content | Uint8Array

/**
 * Which pages a view makes, and from what.
 * @example const options: ViewOptions = { url: '/hello.txt', render: () => 'Hello', sitemap: false }
 */
export type ViewOptions<Item extends PageItem = PageItem, Known extends string = never> = {
  /** `false` leaves the view's pages out of the sitemap. */
  sitemap?: boolean | undefined
} & ({ url: string; pages?: undefined } | { pages: Iterable<Item>; url?: undefined }) &
  (
    | {
        layout: LayoutLike<Known>
        rules?: Rules<NoInfer<Known>> | ((item: Item) => Rules<NoInfer<Known>>)
        render?: undefined
      }
    | { render: (item: Item) => Rendered | Promise<Rendered>; layout?: undefined; rules?: undefined }
  )

/**
 * What a view file exports as its default, alone or in an array.
 * @example const views: View[] = [view({ url: '/hello.txt', render: () => 'Hello' })]
 */
export class View {
  /** Tells a view from any other object, for the type checker. */
  declare readonly '~view': true

  /** @internal */
  constructor(
    /** @internal */ readonly items: readonly PageItem[],
    /** @internal */ readonly options: ViewOptions,
    /** @internal */ readonly callSite: CallSite,
    /** @internal If we write its web pages ourselves, what a message calls one. The site's rules and plugins skip those. */
    readonly builtInKind?: string,
  ) {}

  /** @internal Where the view is written. */
  get location(): Location | undefined {
    return (this.#location ??= userFrames(this.callSite)[0])
  }

  #location: Location | undefined
}

const OPTION_NAMES = ['url', 'pages', 'layout', 'rules', 'render', 'sitemap']

/**
 * Makes pages: one at `url`, or one for each item of `pages`. Each is a `layout` filled by `rules`, or what `render`
 * returns.
 * @example
 * // site/home.view.ts
 * import layout from '../layouts/page.html'
 * export default view({ url: '/', layout, rules: [['h1', content('Home')]] })
 */
export function view<Item extends PageItem = PageItem, Known extends string = never>(
  options: ViewOptions<Item, Known>,
): View {
  if (typeof options !== 'object' || options === null)
    throw new CreaseworkError(`view() needs an object, not ${describe(options)}`)
  checkOptionNames('view()', options, OPTION_NAMES)
  const { url, pages, layout, rules, render } = options
  if ((url === undefined) === (pages === undefined)) {
    throw new CreaseworkError('A view needs either `url` or `pages`', {
      hint: "Write `url: '/about/'` for one page, or `pages: posts` for one per item.",
    })
  }
  if ((layout === undefined) === (typeof render !== 'function') || (render && rules)) {
    throw new CreaseworkError('A view needs either `layout` and `rules`, or a `render` function', {
      hint: "Import a layout with `import layout from '../layouts/page.html'`.",
    })
  }
  if (pages !== undefined && !isSequence(pages)) {
    const hint =
      (pages as unknown) instanceof Promise
        ? 'Write `await` before it.'
        : 'Give a list of items that each have a `url`.'
    throw new CreaseworkError(`\`pages\` must be a list, not ${describe(pages)}`, { hint })
  }
  // The next view's rules may be made before any page is.
  startTracing()
  return new View(pages ? [...pages].filter(hasPage) : [{ url: url! }], options as ViewOptions, captureCallSite())
}

/** The views that a view module exports. */
export function viewsOf(exports: { default?: unknown }, file: string): View[] {
  const hint = 'End the file with `export default view({ … })`, or with an array of views.'
  if (exports.default === undefined)
    throw new CreaseworkError('This view module has no default export', { at: { file, line: 1 }, hint })
  const views: unknown[] = [exports.default].flat(Infinity).filter(Boolean)
  const stray = views.find((each) => !(each instanceof View))
  if (stray)
    throw new CreaseworkError(`The default export must be views, and holds ${describe(stray)}`, {
      at: { file, line: 1 },
      hint,
    })
  return views as View[]
}
