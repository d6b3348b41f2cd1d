import { statSync } from 'node:fs'
import { posix } from 'node:path'
import { locateField } from '../../content/data/validate.js'
import { translationOf } from '../../body/translation/body-translation.js'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { fieldsOf, isFields, type Fields } from '../shared/values.js'
import type { OldPage } from '../dialect.js'
import type { Config } from './config.js'
import { sluggerLike, UNSPELLED } from './slugs.js'
import { templatesFor, type Templates } from './templates/render.js'

/** A template, as far as it can be worked out. Its `data` has a symbol for each value that takes code. */
export interface Page extends OldPage {
  /** What its templates know as `page`. */
  facts: Fields
  /** The template language that it is in, if any, and whether Markdown is read after that. */
  language: string | undefined
  isMarkdown: boolean
}

const DATE_IN_NAME = /^.*?\d{4}-\d\d-\d\d-/

/** Works out pages' computed data and URLs. */
export class PageMaker {
  private readonly templates: Templates
  private readonly ownFilters: unknown[]
  private readonly reported = new Set<string>()

  constructor(
    private readonly files: OldFiles,
    private readonly config: Config,
  ) {
    this.ownFilters = ['addFilter', 'addLiquidFilter', 'addNunjucksFilter']
      .flatMap(config.callsOf)
      .map(([name]) => name)
    const slugger = sluggerLike(
      config.scripts.find(({ imports }) => imports.some((name) => /^(?:@sindresorhus\/)?slugify$/.test(name))),
    )
    const own = ['slug', 'slugify'].filter((name) => this.ownFilters.includes(name))
    this.templates = templatesFor(
      files,
      config,
      Object.fromEntries(own.map((name) => [name, (value: unknown) => slugger(String(value))])),
    )
  }

  /** The page of a file, given all its data. */
  pageOf(file: string, data: Fields, date: Date | undefined): Page {
    const { input, root, engines } = this.config
    const [, stem = '', ending = ''] = /^(.*?)\.((?:11ty\.)?\w+)$/.exec(`/${pathWithin(input, file)}`)!
    const { dir, base } = posix.parse(stem)
    const name = base.replace(DATE_IN_NAME, '')
    const facts = {
      fileSlug: name === 'index' ? posix.basename(dir).replace(DATE_IN_NAME, '') : name,
      filePathStem: posix.join(dir, name),
      inputPath: `./${pathWithin(root, file)}`,
      outputFileExtension: 'html',
      date: date ?? statSync(file).birthtime,
    }
    const usual = ending === 'md' ? [engines.md, 'md'] : [ending === 'html' ? engines.html : ending]
    const override = data.templateEngineOverride
    const languages =
      typeof override === 'string' || override === false
        ? String(override || '')
            .toLowerCase()
            .split(/\s*,\s*/)
        : usual
    const page: Page = {
      file,
      data,
      date,
      facts,
      language: languages.find((each) => each && each !== 'md' && each !== 'html'),
      isMarkdown: languages.includes('md'),
      path: posix.join(dir, base === 'index' || base === posix.basename(dir) ? '' : base, '/'),
      hasOwnPath: false,
    }
    this.compute(page)
    return page
  }

  /** Each computed field comes after those that it names, and sees its own value from before. A plain permalink sees none. */
  private compute(page: Page): void {
    const { data, facts } = page
    const waiting = new Map(Object.entries(fieldsOf(data.eleventyComputed)))
    const place = (permalink: unknown): void => {
      this.place(page, permalink)
      facts.url = page.path ?? false
    }
    const settle = (name: string): void => {
      if (!waiting.has(name)) return
      const value = waiting.get(name)
      waiting.delete(name)
      for (const [markup] of (JSON.stringify(value) ?? '').matchAll(/\{[{%].*?[%}]\}/g))
        for (const [word] of markup.matchAll(/page\.url|\w+/g)) settle(word === 'page.url' ? 'permalink' : word)
      if (name === 'permalink') place(value)
      else data[name] = this.filled(value, data[name], page, name)
    }
    if (!waiting.has('permalink')) place(data.permalink)
    for (const name of waiting.keys()) settle(name)
    delete data.eleventyComputed
  }

  private filled(value: unknown, before: unknown, page: Page, field: string): unknown {
    if (typeof value === 'symbol') return before ?? value
    if (typeof value === 'string') return this.render(value, page, field) ?? before
    if (Array.isArray(value)) return value.map((each) => this.filled(each, undefined, page, field))
    if (!isFields(value)) return value
    const inner = Object.entries(value).map(([name, each]) => [
      name,
      this.filled(each, fieldsOf(before)[name], page, field),
    ])
    return { ...fieldsOf(before), ...Object.fromEntries(inner) }
  }

  private place(page: Page, given: unknown): void {
    const { data, file } = page
    const link = isFields(given) ? (given.build ?? false) : given
    if (typeof link === 'symbol') {
      // Such code mostly leaves out drafts, as we do, and else gives back the plain permalink.
      const code = this.files.text(link.description!)
      if (!/\.draft\b/.test(code) || !/(?:return|:)\s+data\.permalink\b/.test(code))
        this.report(page, link.description!, 'permalink', 'it is code, which is not run, so it withholds no page')
      if (typeof data.permalink === 'string' || data.permalink === false) this.place(page, data.permalink)
      return
    }
    if (link !== false && (typeof link !== 'string' || link === '')) return
    const made = link && (data.dynamicPermalink === false ? link : this.render(link, page, 'permalink')?.trim())
    if (made === undefined) return
    page.path = made && made !== 'false' ? posix.join('/', made).replace(/\/index(?:\.html|\/)?$/, '/') : undefined
    const doubt = link ? this.doubtOf(link, data) : undefined
    if (doubt) this.report(page, file, 'permalink', doubt)
    page.hasOwnPath = doubt === undefined
    data.permalink = made
  }

  private doubtOf(link: string, data: Fields): string | undefined {
    const own = Array.from(link.matchAll(/\|\s*(\w+)/g), ([, name]) => name).find(
      (name) => name !== 'date' && this.ownFilters.includes(name),
    )
    if (own) return `the site has its own filter \`${own}\`, which is code, so a likely one stands in`
    const slugged = Array.from(link.matchAll(/(\w+)\s*\|\s*slug/g), ([, name]) => String(data[name!]))
    return UNSPELLED.test(slugged.join()) ? 'its slug has letters that we cannot spell in Latin ones' : undefined
  }

  /** Gives nothing for a template that cannot be rendered in full. */
  private render(template: string, page: Page, field: string): string | undefined {
    if (!/\{[{%#]/.test(template)) return template
    // An unknown filter is reported for one file only, so all fields pass as those of one.
    const translation = translationOf({ file: this.config.input, text: template, linesBefore: 0, componentNames: [] })
    const scope = (): Fields => ({ ...page.data, page: page.facts })
    const made = this.templates(page.language, template, scope, translation)
    const [{ findings }, [use]] = [translation, translation.uses]
    const fault = use ? `the shortcode \`${use.name}\` is code` : findings[0]?.reason.replace(/, so .*/, '')
    if (fault === undefined) return made
    this.report(page, page.file, field, fault[0]!.toLowerCase() + fault.slice(1))
    return undefined
  }

  /** Pages that inherit one field share its fault, which is told for the first. */
  private report(page: Page, source: string, field: string, cause: string): void {
    const { files, reported } = this
    const key = `${field} ${cause} ${source === page.file ? '' : source}`
    if (!files.isInFolder(page.file) || reported.has(key)) return
    reported.add(key)
    const reason = `Cannot work out \`${field}\`, for any page that has it: ${cause}`
    const at = locateField(source, [field])
    if (field !== 'permalink') files.note(reason, at, 'Work it out in the view.')
    else if (!files.hasUrlOption) files.warn(reason, at, 'If URLs differ for it, give the collection a `url` function.')
  }
}
