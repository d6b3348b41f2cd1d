#!/usr/bin/env node
// Writes a manual of COUNT pages into DIR: a home page, parts of ten chapters, and chapters of ten pages.
// The text is the seeded corpus's, with its links led to the manual's pages.
// Usage: node manual-corpus.mjs DIR COUNT
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const [dir, count] = process.argv.slice(2)
const paths = ['_index']
for (let part = 1; paths.length < Number(count); part++) {
  paths.push(`part-${part}/_index`)
  for (let chapter = 1; chapter <= 10; chapter++) {
    const folder = `part-${part}/chapter-${chapter}`
    paths.push(`${folder}/_index`, ...Array.from({ length: 10 }, (_, page) => `${folder}/page-${page + 1}`))
  }
}
const urlOf = (path) => `/${path}/`.replace('_index/', '')

execFileSync(process.execPath, [join(import.meta.dirname, 'corpus.mjs'), dir, count])
readdirSync(dir)
  .sort()
  .forEach((name, index) => {
    const text = readFileSync(join(dir, name), 'utf8')
      .replace(/^date: .*/m, `weight: ${index + 1}`)
      .replace(/\/posts\/post-(\d+)\//g, (_, target) => urlOf(paths[Number(target)]))
    const file = join(dir, `${paths[index]}.md`)
    rmSync(join(dir, name))
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  })
