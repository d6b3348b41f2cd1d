import type { OldFiles } from '../old-files.js'
import { fieldsOf, flagOf, listOf, stringOf, type Fields } from '../shared/values.js'
import { inherited } from './cascade.js'
import { withLowerNames } from './config.js'
import type { PageFile } from './sources.js'
import { dateReader, type PageDates } from './dates.js'

/** A page with its front matter read. */
export interface HugoPage extends PageFile {
  data: Fields
  /** The same, with the names of its top level in lower case. */
  fields: Fields
  dates: PageDates
  slug: string | undefined
  /** The pages of the `_index` files above it, from the top. */
  branches: HugoPage[]
  /** `withheld` is a draft or the like; `link` has a place in lists, and no page. */
  render: 'always' | 'link' | 'never' | 'withheld'
  build: Fields
}

/** Reads the pages, with all that they inherit. A branch with no date has that of the latest page below it. */
export function readPages(found: readonly PageFile[], settings: Fields, files: OldFiles): HugoPage[] {
  const datesOf = dateReader(settings, files)
  const branchesByKey = new Map<string, HugoPage>()
  const read = (page: PageFile): HugoPage => {
    const branches: HugoPage[] = []
    for (let end = 0; end >= 0 && end < page.key.length; end = page.key.indexOf('/', end + 1)) {
      const branch = branchesByKey.get(page.language.code + page.key.slice(0, end))
      if (branch) branches.push(branch)
    }
    const { data: own, foreignLanguage } = files.frontMatter(page.file)
    if (foreignLanguage)
      files.warnOfPage('This front matter is not read', { file: page.file }, 'Write it as YAML or TOML.')
    const cascades = [
      page.kind === 'page' ? undefined : (own.cascade ?? own.Cascade),
      ...branches.map(({ fields }) => fields.cascade).reverse(),
      page.language.settings.cascade,
    ].filter(Boolean)
    const data = inherited(page, own, cascades)
    const fields: Fields = Object.create(null)
    for (const name in data) fields[name.toLowerCase()] = data[name]
    const dates = datesOf(page, fields)
    const slug = stringOf(fields.slug)?.replace(/^-+|-+$/g, '') || dates.slug
    const build = withLowerNames(fieldsOf(fields.build ?? fields['_build']))
    const render = isWithheld(page, fields, dates, files) ? 'withheld' : renderOf(page, fields, build)
    return { ...page, data, fields, dates, slug, branches, build, render }
  }
  const branches = found.filter(({ kind }) => kind !== 'page').sort((a, b) => a.key.length - b.key.length)
  for (const branch of branches) branchesByKey.set(branch.language.code + branch.key, read(branch))
  const leaves = found.filter(({ kind }) => kind === 'page').map(read)
  const pages = [...leaves, ...branchesByKey.values()]
  const undated = new Set([...branchesByKey.values()].filter(({ dates }) => !dates.date && !dates.lastmod))
  for (const { branches: above, dates, render } of pages) {
    for (const branch of render === 'withheld' ? [] : above.filter((each) => undated.has(each))) {
      for (const name of ['date', 'lastmod'] as const)
        if (dates[name] && !(branch.dates[name]! >= dates[name])) branch.dates[name] = dates[name]
    }
  }
  return pages
}

function isWithheld({ language: { settings } }: PageFile, fields: Fields, dates: PageDates, files: OldFiles): boolean {
  const isDraft = flagOf(fields.draft) ?? (/^[1t]$/i.test(String(fields.draft)) || flagOf(fields.published) === false)
  const shows = (name: string): boolean => files.showsDrafts || flagOf(settings[name]) === true
  return (
    (isDraft && !shows('builddrafts')) ||
    (dates.publishdate! > files.now && !shows('buildfuture')) ||
    (dates.expirydate! < files.now && !flagOf(settings.buildexpired))
  )
}

function renderOf({ kind, language }: PageFile, fields: Fields, build: Fields): HugoPage['render'] {
  const isAmong = (name: string, list: unknown): boolean =>
    listOf(list).some((each) => String(each).toLowerCase() === name)
  if (isAmong(kind, language.settings.disablekinds)) return 'withheld'
  if (flagOf(fields.headless) || flagOf(build.render) === false || isAmong('never', build.render)) return 'never'
  const outputs = fields.outputs ?? fieldsOf(language.settings.outputs)[kind] ?? 'html'
  return isAmong('link', build.render) || !isAmong('html', outputs) ? 'link' : 'always'
}
