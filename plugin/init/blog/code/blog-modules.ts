import { indent, listCode, quote } from '../../code/literals.js'
import { importCode, mentions, moduleCode } from '../../code/module.js'
import { claim } from '../../code/names.js'
import type { SiteFolder } from '../../site-folder.js'
import type { ViewCode } from '../../theme/theme-changes.js'
import { groupsOf } from '../find/parts.js'
import type { ContentPlan } from '../plan-content.js'
import type { BoundPage } from './bind-pages.js'
import type { Helpers } from './helpers.js'
import { POST_NAMES, postsModule } from './posts-module.js'

/** A view of many pages. */
interface PagesView {
  pages: string
  /** The variable of its rules, and the code of the URL that its menus mark. */
  item: string
  url: string
  meta: string[]
}

/** Writes the modules of a blog: its views, the rules that they share, and `posts.ts` and `steps.ts` for those. */
export class BlogModules {
  /** The names of the rules that several mock-ups have, by their code. */
  private readonly shared = new Map<string, string>()
  private readonly used: string[] = []

  constructor(
    private readonly site: SiteFolder,
    private readonly plan: ContentPlan,
    private readonly helpers: Helpers,
    pages: readonly BoundPage[],
  ) {
    const uses = groupsOf(
      pages.flatMap((page) => page.boxes.code().map((rule) => ({ rule, page }))),
      ({ rule }) => rule,
    )
    const taken = new Set<string>()
    const many = uses.filter((group) => group.length > 1)
    for (const set of groupsOf(many, (group) => group.map(({ page }) => pages.indexOf(page)).join())) {
      const rules = set.map(([first]) => first!.rule)
      const name = claim(taken, [rules.join().includes('posts.slice') ? 'recentPosts' : 'tagBoxes', 'boxes'], '')
      for (const rule of rules) this.shared.set(rule, name)
    }
  }

  /** The rules that the blog adds to a mock-up's, and their imports. */
  rulesFor({ own, boxes }: BoundPage, first: readonly string[] = []): { imports: string[]; rules: string[] } {
    const named = boxes.code().map((rule) => (this.shared.has(rule) ? `...${this.shared.get(rule)}` : rule))
    const rules = [...first, 'feedLink', ...own.code(), ...new Set(named)]
    return { imports: this.importsFor(rules.join('\n')), rules }
  }

  /** Writes the view of the posts, or of the lists. */
  writeView(name: string, page: BoundPage, theme: ViewCode, { pages, item, url, meta }: PagesView): void {
    const { rules } = this.rulesFor(page, [
      listCode(["'head'", `setMeta({\n${indent(meta.join(',\n'))},\n})`]),
      'fitText',
    ])
    const framing = theme.rules.map((rule) =>
      rule.replace(/^(\.\.\.\w+)\(url\)$/, (_, call: string) => `${call}(${url})`),
    )
    const list = listCode([...framing, ...rules])
    const result = mentions(framing.join('\n'), 'url') ? `{\n${indent(`const url = ${url}\nreturn ${list}`)}\n}` : list
    const view = `export default view({\n${indent(`pages: ${pages},\nlayout,\nrules: (${item}) => ${result},`)}\n})`
    const imports = this.importsFor([pages, ...rules].join('\n'))
    this.site.write(`site/${name}.view.ts`, moduleCode([...theme.imports, ...imports], [...theme.declarations, view]))
  }

  /** Writes the view of the feed and the redirects, and then what all views use. */
  finish(name: string, hasOldFeedLink: boolean): void {
    const { site, plan } = this
    const feed = `feed({ url: ${quote(plan.feedUrl)}, title: site.name, entries: posts.slice(0, 20).map(forFeed) })`
    const views = [
      'const forFeed = (post: Entry) => ({ ...post, data: { ...post.data, title: titleOf(post) } })',
      `export default ${plan.content.dialect ? listCode([feed, 'redirects(oldUrls)']) : feed}`,
    ]
    const frame = "import { site } from './frame.js'"
    site.write(`site/${name}.view.ts`, moduleCode([frame, ...this.importsFor(views.join('\n'))], views))

    const type = /\.rss$|rss\.xml$/.test(plan.feedUrl) ? 'rss' : 'atom'
    const link = `h('link', { rel: 'alternate', type: 'application/${type}+xml', href: ${quote(plan.feedUrl)} })`
    const unlink = hasOldFeedLink ? ["(head) => transform(head, [['link[rel=alternate][type$=xml]', remove()]])"] : []
    const rules = [
      `/** Tells browsers and feed readers of the feed. */\nexport const feedLink: Rule = ${listCode(["'head'", ...unlink, `append(${link})`])}`,
      ...groupsOf([...this.shared], ([, each]) => each).map(
        (group) => `export const ${group[0]![1]}: Rules = ${listCode(group.map(([rule]) => rule))}`,
      ),
    ]
    const parts = [...this.helpers.partsFor([...this.used, ...rules].join('\n')), ...rules]
    const fromPosts = importCode(
      POST_NAMES.filter((each) => mentions(parts.join('\n'), each)),
      './posts.js',
    )
    site.write('site/steps.ts', moduleCode([fromPosts], parts))
    site.write('site/posts.ts', postsModule(plan, [...this.used, ...parts].join('\n')))
  }

  private importsFor(code: string): string[] {
    this.used.push(code)
    const steps = [...new Set([...this.helpers.names, ...this.shared.values(), 'feedLink'])].sort()
    return [
      importCode(
        POST_NAMES.filter((name) => mentions(code, name)),
        './posts.js',
      ),
      importCode(
        steps.filter((name) => mentions(code, name)),
        './steps.js',
      ),
    ].filter(Boolean)
  }
}
