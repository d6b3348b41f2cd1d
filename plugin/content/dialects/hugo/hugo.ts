import { join } from 'node:path'
import type { Dialect } from '../dialect.js'
import { hugoSyntax } from './syntax.js'

/** Reads a site as its generator does. */
export const hugo: Dialect = (files) => ({
  generator: 'Hugo',
  contentFolder: files.folder,
  files: [['x/y.pdf', join(files.folder, 'y.pdf')]],
  syntax: hugoSyntax({}),
  builtIns: {},
  pages: files
    .list(files.folder)
    .filter((p) => p.endsWith('.md'))
    .map((p) => ({
      file: join(files.folder, p),
      data: files.frontMatter(join(files.folder, p)).data,
      path: `/${p.slice(0, -3)}`,
      isServedFromHtml: true,
      aliases: ['/old/' + p + '/'],
    })),
})
