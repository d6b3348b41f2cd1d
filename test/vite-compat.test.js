import { expect, test } from 'vitest'
import { onePage } from './support/blog.js'
import { configWith, VITE } from './support/project.js'

/** A site whose first plugin changes Vite's config as a later release of Vite might. */
function changedBy(hooks, body = '') {
  const config = configWith().replace('[', `[{ name: 'later-vite', ${hooks} }, `)
  return onePage(body, { files: { 'vite.config.ts': config } })
}
const atOnce = (code) => `configResolved: { order: 'pre', handler(config) { ${code} } }`
const plugin = (name) => `config.plugins.find(({ name }) => name === '${name}')`
const emitting = (end) => `
  buildStart() { globalThis.made = this.emitFile({ type: 'asset', fileName: 'made.txt', source: '' }) },
  transformIndexHtml: () => [{ tag: 'meta', attrs: { content: '__VITE_ASSET__' + globalThis.made + '${end}' } }]`

test.each([
  ['a plugin named vite:build-html', atOnce(`${plugin('vite:build-html')}.name = 'vite:other'`)],
  ['a plugin named native:reporter', atOnce(`${plugin('native:reporter')}.name = 'native:other'`)],
  ['native:reporter reading `logLevel`', atOnce(`${plugin('native:reporter')}.applyToEnvironment = () => false`)],
  [
    "being able to replace the logger's `info`",
    atOnce("Object.defineProperty(config.logger, 'info', { writable: false })"),
  ],
  ['being able to change `build.copyPublicDir`', atOnce('Object.freeze(config.environments.client.build)')],
  ["an alias's `customResolver`", atOnce('Object.freeze(config.environments.client.resolve)')],
  ['the placeholder of an emitted file', emitting('-end')],
])('a build stops, and says why, if it cannot rely on %s', async (what, hooks) => {
  const project = changedBy(hooks)
  const { code, output } = await project.run(VITE, ['build'])
  expect(output).toContain(`Creasework relies on ${what}`)
  expect(output).toMatch(/with Vite \d\S* that does not hold/)
  expect([code, project.files()]).toEqual([1, {}])
})

test('the dev server does not start if it cannot see the files that stylesheets name', async () => {
  const project = changedBy(atOnce('Object.freeze(config.environments.client.resolve)'))
  await expect(project.serve()).rejects.toThrow("Creasework relies on an alias's `customResolver`")
})

test("a plugin may still drop one of Vite's own", async () => {
  const drop = (name) => `config.plugins.splice(config.plugins.indexOf(${plugin(name)}), 1)`
  const project = changedBy(`configResolved(config) { ${drop('vite:build-html')}; ${drop('native:reporter')} }`)
  expect(await project.run(VITE, ['build'])).toMatchObject({ code: 0 })
})

test('a placeholder is filled, and text that only looks like one stays', async () => {
  const text = `__VITE_ASSET__${'x'.repeat(22)}__`
  const { 'index.html': page } = await changedBy(emitting('__'), `<code>${text}</code>`).build()
  expect(page).toContain('<meta content="/made.txt">')
  expect(page).toContain(text)
})
