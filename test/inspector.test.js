import { afterAll, beforeAll, expect, test } from 'vitest'
import { onePage } from './support/blog.js'
import { launchBrowser } from './support/chromium.js'
import { openTab } from './support/dev-tab.js'
import { pageOf } from './support/project.js'

let browser
beforeAll(async () => (browser = await launchBrowser()))
afterAll(() => browser.close())

const PANEL = 'creasework-inspector .panel'
const VIEW = 'site/page.view.ts'
const inspect = async (project) => openTab(browser, `${await project.serve()}#creasework-inspect`)
const edit = (project, from, to) => project.write({ [VIEW]: project.read(VIEW).replace(from, () => to) })
const card = (words) => `<li><b>Name</b> <span>${words}</span></li>`

test.for([
  [
    'a repeat',
    `<span>Top</span><ul>${card('Sought')}${card('Other')}</ul>`,
    "['li', repeat([1, 2], () => [HERE])]",
    'repeat at site/page.view.ts:3li',
  ],
  [
    'a repeat in a repeat',
    `<section><span>Top</span><ul>${card('Sought')}${card('Other')}</ul></section><section></section>`,
    "['section', repeat([1], () => [['li', repeat([1, 2], () => [HERE])]])]",
    'repeat at site/page.view.ts:3li',
  ],
  [
    'what a repeat includes',
    '<dl><dt><i>A</i></dt><dd><i>Sought</i></dd><dt><i>B</i></dt><dd><i>Other</i></dd></dl>',
    "['dt', repeat([1, 2], () => [HERE], { including: 'dd' })]",
    'repeat at site/page.view.ts:3dt',
  ],
  [
    'a nested repeat',
    `<ul class="menu"><li><span>Sought</span><ul>${card('Other')}</ul></li></ul>`,
    "['.menu > li', repeat([1], () => [HERE], { children: (item) => item === 1 && [2] })]",
    'repeat at site/page.view.ts:3.menu > li',
  ],
  [
    'a shared part',
    '<header>Own</header>',
    "c.shared(c.readLayout('layouts/home.html'), 'header', [HERE])",
    'part that comes from site/page.view.ts:3header',
  ],
])('a selector from %s works there, and the panel says so', async ([, body, rule, home]) => {
  const files = { 'layouts/home.html': pageOf('<header><em>Sought</em></header><em>Other</em>') }
  const project = onePage(body, { rules: `[${rule.replace('HERE', 'false')}]`, files })
  const page = await inspect(project)
  const before = await page.innerText('body')
  await page.getByText('Sought').last().click()
  await page.shows(PANEL, 'click to copy')
  await page.shows(PANEL, home)
  const selector = await page.locator(`${PANEL} span:has(code:text("click to copy")) button`).textContent()
  edit(project, '[false]', `[[c.one(${JSON.stringify(selector)}), content('Found')]]`)
  await expect.poll(() => page.innerText('body')).toBe(before.replaceAll('Sought', 'Found'))
})

test('the outline is amber wherever a sample still shows', async () => {
  const rules = {
    skipped: "false && content('x')",
    when: "c.when(false, content('x'))",
    linked: "setAttr('title', 'x'), null",
    within: "c.within([[':scope', undefined]])",
    filled: "content('x')",
    same: "content('Sample')",
    kept: 'content(c.keep)',
  }
  const images =
    '<img id="picture" src="data:,a" width="9" height="9"><img id="photo" src="data:,a" width="9" height="9">'
  const body = `${Object.keys(rules)
    .map((id) => `<p id="${id}">Sample</p>`)
    .join('')}<div id="box">${images}</div>`
  const all = { ...rules, picture: "setAttr('alt', 'x')", photo: "setAttr('src', 'data:,b')", box: 'false' }
  const page = await inspect(
    onePage(body, { rules: `[${Object.entries(all).map(([id, steps]) => `['#${id}', ${steps}]`)}]` }),
  )
  await page.check('creasework-inspector input')
  const outlined = (kind) =>
    page.locator(`.outline.${kind}`).evaluateAll((boxes) => {
      const placeOf = (element) =>
        ['x', 'y', 'width'].map((key) => Math.round(element.getBoundingClientRect()[key])).join()
      return boxes.map(
        (box) => [...document.querySelectorAll('[id]')].find((each) => placeOf(each) === placeOf(box))?.id,
      )
    })
  await expect.poll(() => outlined('sample')).toEqual(['skipped', 'when', 'linked', 'within', 'picture'])
  expect(await outlined('filled')).toEqual(['filled', 'same', 'kept', 'photo'])
})

test("a broken rule leaves the panel its facts, and the overlay's link works", async () => {
  const project = onePage('<h1>Sample</h1>', { rules: "[['h1', content('Filled')]]" })
  const page = await inspect(project)
  await page.click('h1')
  await page.shows(PANEL, 'layouts/page.html:4')
  const facts = await page.textContent(PANEL)
  edit(project, "'h1'", "'h7'")
  await page.click('vite-error-overlay .file-link')
  await expect.poll(() => page.opened).toEqual([`/ ${project.path(VIEW)}:3:50`])
  await page.keyboard.press('Escape')
  await page.has('vite-error-overlay', 0)
  expect(await page.textContent(PANEL)).toBe(facts)
})

test('what lies under the bar can be pointed at and pinned', async () => {
  const page = await inspect(
    onePage('<h1>Top</h1>\n<footer style="position: fixed; inset: auto 0 0; height: 60px"></footer>'),
  )
  const centreOf = async (selector) => {
    const { x, y, width, height } = await page.locator(`creasework-inspector .bar ${selector}`).boundingBox()
    return [x + width / 2, y + height / 2]
  }
  const [label, control] = [await centreOf('.name'), await centreOf('label')]
  for (const place of [label, control]) {
    await page.hover('h1')
    await page.shows(PANEL, 'layouts/page.html:4')
    await page.mouse.move(...place)
    await page.shows(PANEL, 'layouts/page.html:5')
  }
  await page.getByRole('button', { name: 'Move' }).click()
  await page.mouse.click(...control)
  await page.hover('h1')
  expect(await page.textContent(PANEL)).toContain('layouts/page.html:5')
  expect(await page.isChecked('creasework-inspector input')).toBe(false)
})
