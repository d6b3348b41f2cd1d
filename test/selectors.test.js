import { at, getAttr, parseHtml, pipe } from 'creasework'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from './support/chromium.js'

let count = 0
const PAGE = `<!doctype html><html lang="en"><head><title>t</title></head><body>
<ul class="a"><li class="x">1</li><li class="x y"><b></b></li><li><ul><li class="x"><p lang="de-AT"></p></li></ul></li></ul>
<h2></h2><p class="x"><a href="/a" rel="Next prev" data-k="V">a</a></p><p><b>t</b><a></a></p><ol><li></li></ol>
<input type="TEXT" checked="checked"><img width="007"><svg><linearGradient></linearGradient></svg></body></html>`.replace(
  /<([a-z]\w*)/gi,
  (all) => `${all} n="${count++}"`,
)

const ours = (selector, page = PAGE) => pipe(parseHtml(page), at(selector)).map((element) => getAttr(element, 'n'))

const KNOWN_TRAPS =
  `h2:has(+ p); h2:has(~ ol); li:is(ul > li); li:not(ul > li); :where(.x, b); li:nth-child(2 of .x); LI; linearGradient;
[type=text]; [width="007"]; [checked=checked]; [rel~=next]; [data-k=v]; [data-k=v i]; [data-k^=""]; :lang(de); :root; :scope > body; :any-link;
ul:has(> li > ul li); ul:has(:scope > li); li:only-child; p:last-of-type; :nth-last-child(-n+2); :empty; [rel|=next]; *|a`.split(
    /;\s*/,
  )

const { complex } = fc.letrec((tie) => ({
  compound: fc
    .tuple(
      fc.constantFrom('li', 'ul', 'p', 'b', '*', '.x', '[href]'),
      fc.oneof(
        { maxDepth: 2 },
        fc.constant(''),
        fc.constantFrom(':first-child', ':nth-of-type(2n)', ':empty'),
        tie('logical'),
      ),
    )
    .map((parts) => parts.join('')),
  logical: fc
    .tuple(fc.constantFrom(':is(', ':not(', ':has(', ':has(> ', ':has(+ ', ':has(~ '), tie('complex'))
    .map(([open, inner]) => `${open}${inner})`),
  complex: fc
    .tuple(
      tie('compound'),
      fc.array(fc.tuple(fc.constantFrom(' ', ' > ', ' + ', ' ~ '), tie('compound')), { maxLength: 2 }),
    )
    .map((parts) => parts.flat(2).join('')),
}))

test('a selector matches what it matches in a browser', async () => {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.setContent(PAGE)
  // A browser does not allow one :has() inside another.
  const random = fc.sample(complex, { seed: 5, numRuns: 1500 }).filter((selector) => selector.split(':has').length <= 2)
  const selectors = [...KNOWN_TRAPS, ...random]
  const theirs = await page.evaluate(
    (all) => all.map((each) => [...document.querySelectorAll(each)].map((element) => element.getAttribute('n'))),
    selectors,
  )
  expect(theirs.filter((found) => found.length > 0).length).toBeGreaterThan(200)
  expect(selectors.map((selector) => [selector, ours(selector)])).toEqual(
    selectors.map((selector, index) => [selector, theirs[index]]),
  )
})

test('selectors reach into template and noscript', () => {
  expect(
    ours('template > img, noscript img', '<template><img n="1"></template><noscript><img n="2"></noscript>'),
  ).toEqual(['1', '2'])
})

test.each([
  ['nothing:hover', /state of a browser/],
  ['input:checked', /write \[checked\]/],
  ['p::before', /not an element/],
  ['> li', /:scope > li/],
  ['& li', /:scope/],
  ['a[href=/x]', /in quotes/],
  ['p:', /cannot be used.*character/],
  ['//a', /xpath/],
  ['', /cannot be used/],
])('%j is refused at once', (selector, message) => expect(() => at(selector)).toThrow(message))
