import { CreaseworkError, describe } from '../../report/error.js'
import { nearest } from '../../report/nearest.js'
import type { FolderRequest } from '../entries/folder-request.js'
import type { Dialect } from './dialect.js'
import type { OldCollection } from './old-collection.js'

/** The generators whose content `collection` can read. */
export type DialectName = 'hugo' | 'jekyll' | 'zola' | 'eleventy' | 'vitepress' | 'mkdocs'

const DIALECTS: Record<DialectName, () => Promise<Dialect>> = {
  hugo: async () => (await import('./hugo/hugo.js')).hugo,
  jekyll: async () => (await import('./jekyll/jekyll.js')).jekyll,
  zola: async () => (await import('./zola/zola.js')).zola,
  eleventy: async () => (await import('./eleventy/eleventy.js')).eleventy,
  vitepress: async () => (await import('./vitepress/vitepress.js')).vitepress,
  mkdocs: async () => (await import('./mkdocs/mkdocs.js')).mkdocs,
}

/** Reads a folder as a generator does. Nothing of a dialect is loaded before this. */
export async function readWithDialect(name: unknown, request: FolderRequest): Promise<OldCollection> {
  const names = Object.keys(DIALECTS)
  if (typeof name !== 'string' || !names.includes(name)) {
    const meant = /^11ty$/i.test(String(name)) ? 'eleventy' : nearest(String(name), names)
    throw new CreaseworkError(`There is no dialect ${typeof name === 'string' ? `\`${name}\`` : describe(name)}`, {
      hint: meant ? `Did you mean \`${meant}\`?` : `The dialects are ${names.join(', ')}.`,
      code: 'option',
    })
  }
  const [dialect, { OldCollection }] = await Promise.all([
    DIALECTS[name as DialectName](),
    import('./old-collection.js'),
  ])
  return OldCollection.read(dialect, request)
}
