import { join, posix } from 'node:path'
import { writtenOffsetOf } from '../../../content/data/parse-date.js'
import { shownIn, wallClockOf } from '../../../content/data/time-zone.js'
import type { OldPage } from '../../dialect.js'
import type { OldFiles } from '../../old-files.js'
import { fieldsOf, flagOf, isFields, listOf, stringOf, type Fields } from '../../shared/values.js'
import type { Config } from '../config.js'
import { stemOf, urlOfPath } from '../urls.js'
import { pymdownSlugify, slugifyNamed } from '../slugs.js'

const DATE_FIELD = /'([^']*)'|([A-Za-z])\2*/g
const DATE_PARTS: Record<string, (date: Date) => number> = {
  y: (date) => date.getUTCFullYear(),
  M: (date) => date.getUTCMonth() + 1,
  d: (date) => date.getUTCDate(),
  H: (date) => date.getUTCHours(),
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
}

/** One blog of Material's blog plugin. */
export class Blog {
  private readonly folder: string
  private readonly posts: string
  private readonly dateFormat: string

  constructor(
    private readonly options: Fields,
    private readonly files: OldFiles,
    private readonly config: Config,
  ) {
    this.folder = stringOf(options.blog_dir) ?? 'blog'
    const posts = (stringOf(options.post_dir) ?? '{blog}/posts').replaceAll('{blog}', this.folder)
    this.posts = posix.join('/', posts, '/').slice(1)
    this.dateFormat = stringOf(options.post_url_date_format) ?? 'yyyy/MM/dd'
    const unsupported = (name: string, consequence: string): void =>
      files.unsupported(config.file!, ['plugins', 'blog', name], consequence)
    if (/[^\P{L}yMdHms]/u.test(this.dateFormat.replace(/'[^']*'/g, '')))
      unsupported('post_url_date_format', 'only y, M, d, H, m and s are read in it')
    for (const name of ['post_slugify', 'categories_slugify'])
      if (options[name] && !slugifyNamed(options[name])) unsupported(name, 'slugs are made in the default way')
  }

  /** Whether a path in `docs_dir` is in the folder of posts. */
  holds(path: string): boolean {
    return path.startsWith(this.posts)
  }

  /** Where a file that lies among the posts is published. */
  pathOfFile(path: string): string {
    return posix.join(this.folder, path.slice(this.posts.length))
  }

  /** The page of a post, or nothing if it is withheld. */
  postAt(path: string, data: Fields): OldPage | undefined {
    const { options, files, config } = this
    const file = join(config.docs, path)
    const dateOf = (value: unknown): Date | undefined => {
      const date = files.date(value, files.timeZone, file, 'date')
      return date && shownIn(date, writtenOffsetOf(value) ?? files.timeZone)
    }
    const date = dateOf(isFields(data.date) ? data.date.created : data.date)
    const isEarly = flagOf(options.draft_if_future_date) && date !== undefined && date > files.now
    if ((flagOf(data.draft) ?? isEarly) && !files.showsDrafts && !flagOf(options.draft)) return undefined
    if (!date) {
      files.warnOfPage('Not published: a post of the blog needs a `date`', { file, line: 1 }, 'Give it one.', 'date')
      return undefined
    }
    const slug = stringOf(data.slug) ?? this.slugOf(data.title, 'post')
    const categories = listOf(data.categories).slice(0, Number(options.post_url_max_categories ?? 1))
    const parts: Record<string, string> = {
      slug,
      file: stemOf(path),
      date: formatted(wallClockOf(date), this.dateFormat),
      categories: categories.map((name) => this.slugOf(name, 'categories')).join('/'),
    }
    const format = stringOf(options.post_url_format) ?? '{date}/{slug}'
    const inner = format.replace(/\{(slug|file|date|categories)\}/g, (_, name: string) => parts[name]!)
    const url = urlOfPath(posix.join(this.folder, `${inner.replace(/\/+$/, '')}.md`), config)
    return { file, data, path: url, slug, date, updated: dateOf(fieldsOf(data.date).updated), place: 'unlisted' }
  }

  private slugOf(text: unknown, kind: 'post' | 'categories'): string {
    const slugify = slugifyNamed(this.options[`${kind}_slugify`]) ?? pymdownSlugify('lower')
    return slugify(String(text), String(this.options[`${kind}_slugify_separator`] ?? '-'))
  }
}

/** A date in a pattern of Unicode's, such as `yyyy/MM/dd`. */
function formatted(date: Date, pattern: string): string {
  return pattern.replace(DATE_FIELD, (field, quoted: string | undefined, letter: string) => {
    if (quoted !== undefined) return quoted
    if (field.startsWith('MMM'))
      return date.toLocaleString('en', { month: field === 'MMM' ? 'short' : 'long', timeZone: 'UTC' })
    const digits = String(DATE_PARTS[letter]?.(date) ?? field).padStart(field.length, '0')
    return field === 'yy' ? digits.slice(-2) : digits
  })
}
