import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/project.js'

const PLUGIN = join(REPOSITORY, 'plugin')
const BELOW_PAGES = ['tree', 'rules', 'content']
const MAY_IMPORT = {
  tree: [],
  rules: ['tree'],
  content: ['tree', 'node'],
  pages: [...BELOW_PAGES, 'node'],
  output: [...BELOW_PAGES, 'pages', 'node'],
}

test.each(Object.entries(MAY_IMPORT))('%s imports only %j', (folder, allowed) => {
  const imported = readdirSync(join(PLUGIN, folder)).flatMap((name) => {
    const file = join(PLUGIN, folder, name)
    return Array.from(
      readFileSync(file, 'utf8').matchAll(/(?:^(?:import .*|\}) from |import\()'((?:\.|node:|vite\b)[^']*)'/gm),
      ([, path]) =>
        path.startsWith('.') ? relative(PLUGIN, join(dirname(file), path)).split(/[/\\]/)[0] : path.split(/[:/]/)[0],
    )
  })
  expect(new Set([folder, ...allowed, ...imported])).toEqual(new Set([folder, ...allowed]))
  expect(imported).toContain(folder)
})
