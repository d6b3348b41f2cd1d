import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/project.js'
import { builtBothWays } from './compare.js'
import { blog, manual } from './sites/eleventy.js'

const ELEVENTY = join(REPOSITORY, 'node_modules/@11ty/eleventy')
const command = [process.execPath, join(ELEVENTY, 'cmd.cjs'), '--output=out']

test('a blog in Liquid is as Eleventy builds it', async () => {
  const entry = pathToFileURL(join(ELEVENTY, 'src/Eleventy.js')).href
  const templates = { 'eleventy.config.mjs': blog.files['eleventy.config.mjs'].replace('@11ty/eleventy', entry) }
  const { ours, theirs } = await builtBothWays('eleventy', blog, { command, templates })
  expect(ours).toEqual(theirs)
})

test('a manual in Nunjucks is as Eleventy builds it', async () => {
  const { ours, theirs } = await builtBothWays('eleventy', manual, { command })
  expect(ours).toEqual(theirs)
})
