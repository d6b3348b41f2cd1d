import { join } from 'node:path'
import { at, getAttr, parseHtml, pipe, textOf } from 'creasework'
import { load } from 'js-yaml'
import { expect } from 'vitest'
import { CLI, Project, REPOSITORY, VITE } from './project.js'

const TSC = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
/** A small picture that says its name. */
export const image = (name) => `<svg xmlns="http://www.w3.org/2000/svg"><title>${name}</title></svg>`
/** The elements of a page that a selector matches. */
export const select = (markup, selector) => pipe(parseHtml(markup), at(selector))
/** One attribute of each of those. */
export const attributes = (markup, selector, name) => select(markup, selector).map((element) => getAttr(element, name))
/** A page's text, without its spacing. */
export const wordsOf = (markup) => textOf(select(markup, 'body')).replace(/\s+/g, '')

/** Some files, moved into a folder. */
export const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [join(folder, name), text]))

/** Runs `init` in a project. The site must type-check, and build. */
export async function initialised(project, flags) {
  const init = await project.run(CLI, ['init', ...flags])
  expect(init).toMatchObject({ code: 0, stderr: '' })
  const build = await project.run(VITE, ['build'])
  expect(build).toMatchObject({ code: 0 })
  expect(await project.run(TSC)).toMatchObject({ code: 0, output: '' })
  return Object.assign(project, {
    said: init.stdout,
    warnings: build.stderr,
    data: (name) => load(project.read(`data/${name}.yaml`)),
  })
}

/** A site made from a theme. */
export function siteFrom(files, folder = '../theme', prepare = () => {}) {
  const project = new Project(within(folder, files))
  prepare(project)
  return initialised(project, ['--from', folder])
}

/** What `compare` finds between an old output and a project's. */
export async function differences(project, old) {
  const { gone, changed, anchors } = JSON.parse((await project.run(CLI, ['compare', old, 'dist', '--json'])).stdout)
  return { gone, changed, anchors }
}
