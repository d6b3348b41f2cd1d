import { expect, test } from 'vitest'
import { readSite } from './old-site.js'

test.for([
  ['a regular expression after a bracket', 'if (a) /[{]/.test(b)\nexport default { cleanUrls: true }'],
  ['a type with braces', 'const own: { cleanUrls: boolean } = { cleanUrls: true }\nexport default own'],
  ['a name in brackets', "const all = { site: { ['cleanUrls']: true } }\nexport default all['site']"],
  ['a callback before the return', 'export default () => { a.map(() => { return 1 }); return { cleanUrls: true } }'],
])("VitePress's configuration is read past %s", async ([, code]) => {
  const { urls, log } = await readSite('vitepress', { '.vitepress/config.ts': code, 'a.md': 'A' })
  expect(urls).toEqual({ a: '/a' })
  expect(log).toBe('')
})

test("Eleventy's options are read however they are spelled, and not from comments", async () => {
  const code = `const typographer = true // breaks: true
export default (c) => c?.amendLibrary('md', (md) => md.set({ "linkify":true, typographer }))`
  const { entries } = await readSite('eleventy', { 'eleventy.config.js': code, 'a.md': '"a"\nhttps://example.org' })
  expect(entries.a.html.trim()).toBe('<p>“a”\n<a href="https://example.org">https://example.org</a></p>')
})

test('a configuration that is no JavaScript is named', async () => {
  const { log } = await readSite('eleventy', { 'eleventy.config.js': 'export default ({', 'a.md': 'A' })
  expect(log).toMatch(/eleventy\.config\.js.*Its settings are not read/)
})

test('a Vue expression of any depth is left as it is', async () => {
  const { urls } = await readSite('vitepress', { 'a.md': `{{ ${'('.repeat(50_000)}1${')'.repeat(50_000)} }}` })
  expect(urls).toEqual({ a: '/a.html' })
})
