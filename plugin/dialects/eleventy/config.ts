import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { isPublishable } from '../../files/publishable.js'
import { pathWithin } from '../../files/paths.js'
import type { OldFiles } from '../old-files.js'
import { isFile } from '../shared/local-paths.js'
import { basePathOf } from '../shared/old-base.js'
import { noteUnfollowed } from '../shared/unfollowed.js'
import { fieldsOf, isFields, stringOf } from '../shared/values.js'
import { Script } from './config/script.js'
import { UNFOLLOWED } from './config/unfollowed.js'

/** What can be told of a site's configuration without running it. Its folders are absolute. */
export interface Config {
  root: string
  input: string
  includes: string
  layouts: string
  data: string
  output: string
  /** The path prefix that a body's links have written out. A plugin may add it later, and then they have none. */
  base: string
  /** The endings of the files that are templates, or else are copied. */
  formats: string[]
  /** The template language of Markdown files and of HTML files, if they have one. */
  engines: { md: string | undefined; html: string | undefined }
  /** The configuration file, and the site's own modules that it imports. */
  scripts: Script[]
  /** The code of all those, without its comments. */
  text: string
  /** Whether any object in those sets an option to `true`. */
  isOn(this: void, option: string): boolean
  /** The arguments of each call of a function in those. */
  callsOf(this: void, name: string): unknown[][]
}

const NAMES = ['.eleventy.js', ...['js', 'mjs', 'cjs', 'ts'].map((ending) => `eleventy.config.${ending}`)]
const FORMATS = ['liquid', 'md', 'njk', 'html', '11ty.js']
/** Calls that change URLs or what is published, and what comes of not following each. */
const UNSUPPORTED = {
  addUrlTransform: 'URLs are as they were before that function',
  addTemplate: 'the pages that it adds are left out',
}

/** Finds the site that the collection's folder belongs to, and reads its settings. */
export function readConfig(files: OldFiles): Config {
  const isOwnPackage = (path: string): boolean => files.text(path).includes('"@11ty/eleventy"')
  const marker =
    files.findAbove([...NAMES, 'package.json'], (path) => !path.endsWith('.json') || isOwnPackage(path)) ??
    files.findAbove(['_includes', '_data', '.eleventyignore'])
  const root = marker ? dirname(marker) : files.folder
  const flags = flagsOf(files, root)
  const file = [flags.config ?? [], NAMES]
    .flat()
    .map((name) => join(root, name))
    .find(existsSync)
  const scripts = file ? withImports(files, file, root) : []
  const callsOf = (name: string): unknown[][] => scripts.flatMap((script) => script.callsOf(name))
  const valueOf = (name: string): unknown => scripts.flatMap((script) => script.valuesOf(name))[0]
  const setting = (name: string, setter: string, value = valueOf(name)): unknown => {
    const given = callsOf(setter)[0]?.[0] ?? value
    if (typeof given !== 'symbol') return given
    files.unsupported(given.description!, [name], 'its value is code, which is not run')
    return undefined
  }
  // Other modules may well have a `dir` that means something else.
  const dirs = scripts.flatMap((script) => script.valuesOf('dir'))
  const dir = dirs.find(isFields) ?? dirs.find((value) => typeof value === 'symbol' && value.description === file)
  const folder = (name: string): string | undefined => {
    const value = typeof dir === 'symbol' && name === 'input' ? dir : (fieldsOf(dir)[name] ?? null)
    return flags[name] ?? stringOf(setting(name, `set${name[0]!.toUpperCase()}${name.slice(1)}Directory`, value))
  }
  const within = (from: string, name: string, usual: string): string => {
    const path = join(from, folder(name) ?? usual)
    if (pathWithin(root, path) !== undefined || name === 'output') return path
    files.unsupported(file ?? marker!, [name], 'it is outside the site, so the default is used')
    return join(from, usual)
  }
  const engine = (name: string): string | undefined =>
    stringOf(setting(`${name.toLowerCase()}TemplateEngine`, `set${name}TemplateEngine`) ?? 'liquid')

  for (const script of scripts) {
    for (const [name, consequence] of Object.entries(UNSUPPORTED))
      if (script.callsOf(name).length > 0) files.unsupported(script.file, [name], consequence)
    noteUnfollowed(UNFOLLOWED, (name) => script.callsOf(name)[0]?.[0] ?? script.valuesOf(name)[0], script.file, files)
  }
  const input = resolve(within(root, 'input', likelyInput(files, root, dir)))
  const includes = within(input, 'includes', '_includes')
  const formats = [
    flags.formats ?? setting('templateFormats', 'setTemplateFormats') ?? FORMATS,
    callsOf('addTemplateFormats'),
  ]
  return {
    root,
    input,
    includes,
    layouts: within(input, 'layouts', relative(input, includes)),
    data: within(input, 'data', '_data'),
    output: within(root, 'output', '_site'),
    base: scripts.some(({ text }) => text.includes('HtmlBasePlugin'))
      ? ''
      : basePathOf(flags.pathprefix ?? valueOf('pathPrefix')),
    formats: formats.flat(3).flatMap(
      (each) =>
        stringOf(each)
          ?.trim()
          .split(/\s*,\s*/) ?? [],
    ),
    engines: { md: engine('Markdown'), html: engine('Html') },
    scripts,
    text: scripts.map(({ text }) => text).join('\n'),
    isOn: (option) => scripts.some((script) => script.valuesOf(option).includes(true)),
    callsOf,
  }
}

/** Where code names the input folder, it most likely is the one that has the includes or the data. */
function likelyInput(files: OldFiles, root: string, dir: unknown): string {
  if (typeof dir !== 'symbol' && typeof fieldsOf(dir).input !== 'symbol') return '.'
  const found = files.findAbove(['_includes', '_data'])
  return (found && pathWithin(root, dirname(found))) ?? '.'
}

/** What the scripts of `package.json` tell Eleventy on its command line. */
function flagsOf(files: OldFiles, root: string): Record<string, string | undefined> {
  const file = join(root, 'package.json')
  const commands = existsSync(file) ? fieldsOf(files.settings(file).scripts) : {}
  const calls = [commands.build, ...Object.values(commands)].flatMap(
    (each) => /\beleventy(?: [^&|;]*|$)/.exec(String(each)) ?? [],
  )
  const flags = (calls[0] ?? '').matchAll(/--(input|output|config|formats|pathprefix)[= ]["']?([^\s"']+)/g)
  return Object.fromEntries(Array.from(flags, ([, name, value]) => [name, value]))
}

function withImports(files: OldFiles, file: string, root: string): Script[] {
  const scripts = [new Script(file, files.text(file))]
  for (const script of scripts) {
    if (script.fault)
      files.note(`Its settings are not read: ${script.fault}`, { file: script.file }, 'Correct its syntax.')
    for (const name of script.imports.filter((each) => /^\.\.?\//.test(each))) {
      const path = ['', '.js', '.cjs', '/index.js']
        .map((ending) => resolve(dirname(script.file), name + ending))
        .find((each) => /\.[cm]?[jt]s$/.test(each) && isFile(each))
      if (path && isPublishable(pathWithin(root, path)) && !scripts.some((each) => each.file === path))
        scripts.push(new Script(path, files.text(path)))
    }
  }
  return scripts
}
