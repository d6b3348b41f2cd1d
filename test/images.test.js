import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { at, getAttr, parseHtml, pipe } from 'creasework'
import sharp from 'sharp'
import { expect, onTestFinished, test, vi } from 'vitest'
import { blog, onePage, post } from './support/blog.js'
import { launchBrowser, newPage } from './support/chromium.js'

const flat = (width, height, background = '#c84') => sharp({ create: { width, height, channels: 3, background } })
const uint32 = (...numbers) => Buffer.from(numbers.map((each) => each.toString(16).padStart(8, '0')).join(''), 'hex')

/** 64 × 48 pixels, in four quarters of these colours. */
function quarters(colours = ['e03020ff', '30b050ff', '4060d0ff', '908070ff']) {
  const row = (left, right) => (left.repeat(32) + right.repeat(32)).repeat(24)
  const pixels = Buffer.from(row(colours[0], colours[1]) + row(colours[2], colours[3]), 'hex')
  const image = sharp(pixels, { raw: { width: 64, height: 48, channels: 4 } })
  return colours.every((each) => each.endsWith('ff')) ? image.removeAlpha() : image
}

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), data])
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))])
}

/** A PNG with more chunks after its header, and before its end. */
const withChunks = (png, early, late = []) =>
  Buffer.concat([png.subarray(0, 33), ...early, png.subarray(33, -12), ...late, png.subarray(-12)])

async function animatedPng() {
  const [first, second] = await Promise.all(['red', 'blue'].map((colour) => flat(64, 48, colour).png().toBuffer()))
  const frame = (number) => chunk('fcTL', Buffer.concat([uint32(number, 64, 48, 0, 0, 0x00090001), Buffer.alloc(2)]))
  const pixels = second.subarray(second.indexOf('IDAT') + 4, -16)
  const late = [frame(1), chunk('fdAT', Buffer.concat([uint32(2), pixels]))]
  return withChunks(first, [chunk('acTL', uint32(2, 0)), frame(0)], late)
}

/** Colours that a profile says are P3's, and that sRGB does not have. */
async function beyondSrgb() {
  const tagged = await flat(1, 1).withIccProfile('p3').png().toBuffer()
  const start = tagged.indexOf('iCCP') - 4
  const profile = tagged.subarray(start, start + 12 + tagged.readUInt32BE(start))
  return withChunks(await quarters(['ff0000ff', '00ff00ff', '00c0ffff', '908070ff']).png().toBuffer(), [profile])
}

/** Builds a post for each image, and gives the `<img>` and `<source>` elements of each, and the bytes at a URL. */
async function build(images, options = true) {
  const project = blog()
  for (const [name, bytes] of Object.entries(images))
    project.write({ [`data/posts/${name}`]: bytes, [`data/posts/${name.split('.')[0]}.md`]: post('A', `![](${name})`) })
  const files = await project.build({ images: options, strict: true })
  const tagsOf = (name) => pipe(parseHtml(files[`posts/${name.split('.')[0]}/index.html`]), at('source, img'))
  const widestOf = (tag) => (getAttr(tag, 'srcset') ?? getAttr(tag, 'src')).split(', ').at(-1).split(' ')[0]
  return { project, tagsOf, bytesOf: (tag) => readFileSync(project.path('dist', widestOf(tag))) }
}

test('every copy of an image looks like it in a browser', async () => {
  const [png, jpeg] = [await quarters().png().toBuffer(), await quarters().jpeg({ quality: 95 }).toBuffer()]
  const scan = jpeg.indexOf('\xFF\xDA', 0, 'latin1')
  const turned = () => quarters().withMetadata({ orientation: 6 })
  const resized = {
    'wide.png': await beyondSrgb(),
    'p3.jpg': await quarters().withIccProfile('p3').jpeg().toBuffer(),
    'deep.png': await quarters().toColourspace('rgb16').png().toBuffer(),
    'deep-p3.png': await quarters().toColourspace('rgb16').withIccProfile('p3').png().toBuffer(),
    'grey.png': await quarters().toColourspace('grey16').png().toBuffer(),
    'clear.webp': await quarters(['e03020ff', '00000000', '4060d080', '908070ff']).webp({ lossless: true }).toBuffer(),
    'turned.jpg': await turned().jpeg().toBuffer(),
    'turned-png.png': await turned().png().toBuffer(),
    'turned-avif.avif': await turned().avif().toBuffer(),
    'stray-bytes.jpg': Buffer.concat([jpeg.subarray(0, scan), Buffer.from('junk'), jpeg.subarray(scan)]),
    'jpeg.png': jpeg,
    'png.jpg': png,
    'line.png': await flat(400, 1).png().toBuffer(),
  }
  const others = {
    'turned-webp.webp': await turned().webp().toBuffer(),
    'cmyk.jpg': await quarters().toColourspace('cmyk').jpeg().toBuffer(),
    'cmyk-profile.jpg': await quarters().withIccProfile('cmyk').jpeg().toBuffer(),
    'gamma.png': withChunks(png, [chunk('gAMA', uint32(100_000))]),
    'primaries.png': withChunks(png, [
      chunk('gAMA', uint32(45_455)),
      chunk('cHRM', uint32(31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6000)),
    ]),
    'coded.png': withChunks(png, [chunk('cICP', Buffer.from([9, 13, 0, 1]))]),
    'bad-checksum.png': withChunks(png, [Buffer.concat([uint32(3), Buffer.from('tEXta\0b'), uint32(0)])]),
    'cut.jpg': jpeg.subarray(0, -40),
  }
  const images = { ...resized, ...others }
  const { tagsOf, bytesOf } = await build(images, { quality: 90 })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const tab = await newPage(browser)
  /** The size that it is shown at, and the colour in the middle of each quarter on a wide-gamut screen. */
  const look = (bytes) =>
    tab.evaluate(async (data) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${data}` })
      await new Promise((onload, onerror) => Object.assign(image, { onload, onerror }))
      const canvas = new OffscreenCanvas(64, 64).getContext('2d', { colorSpace: 'display-p3' })
      canvas.drawImage(image, 0, 0, 64, 64)
      const colours = [16, 48].flatMap((y) => [16, 48].flatMap((x) => [...canvas.getImageData(x, y, 1, 1).data]))
      return [image.width, image.height, ...colours]
    }, bytes.toString('base64'))

  const unlike = []
  for (const [name, bytes] of Object.entries(images)) {
    const before = await look(bytes)
    const tags = tagsOf(name)
    if (name in resized) expect(tags, name).toHaveLength(3)
    const shape = ['width', 'height'].map((each) => Number(getAttr(tags.at(-1), each)))
    expect(shape, name).toEqual(name === 'turned-webp.webp' ? [NaN, NaN] : before.slice(0, 2))
    for (const tag of tags) {
      const after = await look(bytesOf(tag))
      if (after.some((value, index) => Math.abs(value - before[index]) > 6))
        unlike.push(`${name} as ${getAttr(tag, 'type')}: ${before} became ${after}`)
    }
  }
  expect(unlike).toEqual([])
}, 120_000)

test('an image that no copy could stand in for is published as it is', async () => {
  const frames = await Promise.all(['red', 'blue'].map((colour) => flat(8, 8, colour).png().toBuffer()))
  const animation = () => sharp(frames, { join: { animated: true } })
  const sequence = await flat(8, 8).avif().toBuffer()
  sequence.write('avis', 8)
  // 20,000 pixels a side, which is more than sharp opens.
  const huge = Buffer.from(frames[0])
  chunk('IHDR', Buffer.concat([uint32(20_000, 20_000), huge.subarray(24, 29)])).copy(huge, 8)
  const images = {
    'apng.png': await animatedPng(),
    'moving.webp': await animation().webp().toBuffer(),
    'sequence.avif': sequence,
    'gif.png': await animation().gif().toBuffer(),
    'bmp.png': Buffer.from('424d1e000000000000001a0000000c00000001000100010018000000ff00', 'hex'),
    'ico.png': Buffer.concat([
      Buffer.from('0000010001000808000001002000', 'hex'),
      uint32(frames[0].length).reverse(),
      uint32(22).reverse(),
      frames[0],
    ]),
    'cut.jpg': (await quarters().jpeg().toBuffer()).subarray(0, -40),
    'huge.png': huge,
    'strip.png': await flat(4000, 1).png().toBuffer(),
  }
  const { project, tagsOf, bytesOf } = await build(images)
  for (const [name, bytes] of Object.entries(images)) expect(tagsOf(name).map(bytesOf), name).toEqual([bytes])
  expect(getAttr(tagsOf('strip')[0], 'height')).toBe('1')
  expect(project.log.match(/\w+\.\w+(?= +This image is published as it is)/g)).toEqual(['cut.jpg', 'huge.png'])
})

test('a format that cannot hold an image is left out, and a drawing under another name is still shown', async () => {
  const { tagsOf, bytesOf } = await build({
    'tall.png': await flat(400, 17_000).png().toBuffer(),
    'edge.png': await flat(16, 16_384).png().toBuffer(),
    'svg.png': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>',
  })
  const made = (name) =>
    Promise.all(
      tagsOf(name).map(async (tag) =>
        sharp(bytesOf(tag))
          .metadata()
          .then(({ format, height }) => `${format} ${height}`),
      ),
    )
  expect([await made('tall'), await made('edge'), await made('svg')]).toEqual([
    ['png 17000'],
    ['heif 16384', 'png 16384'],
    ['heif 20', 'webp 20', 'png 20'],
  ])
})

test('`quality` leaves a PNG all its colours', async () => {
  const pixels = Buffer.from(Array.from({ length: 64 * 64 }, (_, index) => [index % 64, index >> 6, 9]).flat())
  const png = await sharp(pixels, { raw: { width: 64, height: 64, channels: 3 } })
    .png()
    .toBuffer()
  const { tagsOf, bytesOf } = await build({ 'p.png': png }, { quality: 90, formats: [] })
  expect(
    (
      await sharp(bytesOf(tagsOf('p')[0]))
        .raw()
        .toBuffer()
    ).equals(pixels),
  ).toBe(true)
})

test('a WebP that is replaced under the dev server is new there, and in the next build', async () => {
  const project = blog({
    'data/posts/a.md': post('A', '![](p.webp)'),
    'data/posts/p.webp': await flat(40, 40, 'red').webp().toBuffer(),
  })
  const address = await project.serve({ images: true })
  const describe = async (page, read) => {
    const { data, info } = await sharp(await read(getAttr(pipe(parseHtml(page), at('img'))[0], 'src')))
      .raw()
      .toBuffer({ resolveWithObject: true })
    return `${info.width} ${data[0] > data[2] ? 'red' : 'blue'}`
  }
  const get = async (url) => Buffer.from(await (await fetch(new URL(url, address))).arrayBuffer())
  const served = async () => describe(String(await get('/posts/a/')), get)
  expect(await served()).toBe('40 red')
  project.write({ 'data/posts/p.webp': await flat(50, 50, 'blue').webp().toBuffer() })
  await vi.waitFor(async () => expect(await served()).toBe('50 blue'), 10_000)
  const files = await project.build({ images: true })
  expect(await describe(files['posts/a/index.html'], (url) => readFileSync(project.path('dist', url)))).toBe('50 blue')
})

/** The `width` and `height` of each `<img>` of a page, with a dash for none. */
const sizesIn = (page) =>
  pipe(parseHtml(page), at('picture > img')).map(
    (img) => `${getAttr(img, 'width') ?? '-'} ${getAttr(img, 'height') ?? '-'}`,
  )

test("an author's size stays, and the image keeps it in a browser", async () => {
  const sizes = {
    '': '200 100',
    'height="20"': '40 20',
    'height="20px"': '40 20px',
    'width="50"': '50 25',
    'width="50px"': '50px 25',
    'width="30" height="30"': '30 30',
    'width="auto" height="20"': '40 20',
    'width="10%"': '10% -',
    'width="10%" height="20"': '10% 20',
    'height="50%"': '- 50%',
    'style="height: 20px"': '- -',
    'style="WIDTH:50px"': '- -',
    'width="80" style="max-height: 1em"': '80 -',
    'style="max-width: 50px; height: auto"': '200 100',
    'style="border-width: 0; line-height: 1"': '200 100',
  }
  const body = Object.keys(sizes).map((attributes) => `<img src="p.png" loading="eager" ${attributes}>`)
  const project = blog({
    'data/posts/a.md': post('A', body.join('\n')),
    'data/posts/p.png': await flat(200, 100).png().toBuffer(),
  })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await newPage(browser)
  const address = await project.build().then(() => project.preview())
  const shown = async () => {
    await page.goto(`${address}posts/a/`)
    return page.evaluate(() => Array.from(document.images, ({ width, height }) => `${width} ${height}`))
  }
  const plain = await shown()
  expect(sizesIn((await project.build({ images: { formats: ['webp'] } }))['posts/a/index.html'])).toEqual(
    Object.values(sizes),
  )
  expect(await shown()).toEqual(plain)
})

test("a mock-up's height is its sample's, and one that a rule sets is not", async () => {
  const tags = ['width="80" height="80"', 'height="80"', 'width="50%" height="80"', 'class="set" height="80"']
  const project = onePage(tags.map((attributes) => `<img src="p.png" ${attributes}>`).join(''), {
    rules: "[['.set', setAttr('height', '20')], ['img', c.responsiveImage({ formats: ['webp'] })]]",
    files: { 'layouts/p.png': await flat(200, 100).png().toBuffer() },
  })
  expect(sizesIn((await project.build())['index.html'])).toEqual(['80 40', '200 100', '50% -', '40 20'])
})

test("an entry's own <picture> is left as it is", async () => {
  const body = '<picture><source media="print" srcset="p.png"><img src="p.png"></picture>'
  const project = blog({ 'data/posts/a.md': post('A', body), 'data/posts/p.png': await flat(9, 9).png().toBuffer() })
  const page = (await project.build({ images: true }))['posts/a/index.html']
  expect(page.replace(/\/assets\/p-\w+/g, 'p')).toContain(body)
})
