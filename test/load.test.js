import { readdirSync, readFileSync, truncateSync } from 'node:fs'
import { createServer } from 'node:http'
import { at, fetchHtml, load, pipe, textOf, toXml } from 'creasework'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { Project } from './support/project.js'

function inProject(files = {}) {
  const project = new Project(files)
  const spies = [
    vi.spyOn(process, 'cwd').mockReturnValue(project.root),
    vi.spyOn(console, 'warn').mockImplementation((text) => (project.log += text)),
  ]
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  return project
}
const read = (name, data, options) => inProject({ [`data/${name}`]: data }) && load(name, options)

async function host(answer) {
  const server = createServer((request, response) => answer(request, response, server.requests.push(request)))
  server.requests = []
  server.stop = () => server.close().closeAllConnections()
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready))
  onTestFinished(server.stop)
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` })
}

const ROWS = [
  { name: 'Crâne, red', folds: '007' },
  { name: 'Box', folds: '' },
]

describe('files', () => {
  test.each([
    ['a.json', JSON.stringify(ROWS)],
    ['a.yml', '- { name: "Crâne, red", folds: "007" }\n- { name: Box, folds: "" }'],
    ['a.csv', 'name,folds\n"Crâne, red",007\nBox,\n'],
    ['a.csv', '\uFEFFsep=;\r\nname;folds\r\nCrâne, red;007\r\n;\r\n\r\nBox;\r\n'],
    ['a.csv', Buffer.from('name;folds;\nCrâne, red;007;\nBox;;\n', 'latin1')],
    ['a.tsv', Buffer.from('\uFEFFname\tfolds\nCrâne, red\t007\nBox\t\n', 'utf16le')],
  ])('%s gives the rows: %#', (name, data) => expect(read(name, data)).resolves.toEqual(ROWS))

  test('Windows-1252 may have several signs in a row', async () => {
    expect(await read('a.yaml', Buffer.from('a\x85b \xAB\xA0\xE9t\xE9\xA0\xBB 20\xB0\xA0\x80', 'latin1'))).toBe(
      'a…b «\u00A0été\u00A0» 20°\u00A0€',
    )
  })

  test('TOML, XML and HTML', async () => {
    expect(await read('a.toml', 'at = 2024-03-01T10:00:00\n[a]\nb = 1')).toEqual({
      at: new Date('2024-03-01T10:00:00Z'),
      a: { b: 1 },
    })
    expect(
      toXml(await read('a.xml', Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><A>\xB3</A>', 'latin1'))),
    ).toBe('<A>ł</A>')
    expect(textOf(await read('a.txt', '<p>x', { format: 'html' }))).toBe('x')
  })

  test('a title above the header is an error until it is skipped', async () => {
    const csv = 'Report,\n\nname,folds\n"Crâne, red",007\nBox,\n'
    await expect(read('a.csv', csv)).rejects.toThrow(/a\.csv:1 .*title above the header[^]*skipLines: 2/)
    expect(await read('a.csv', csv, { skipLines: 2 })).toEqual(ROWS)
  })

  const bomb = Array.from({ length: 12 }, (_, n) => `a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : 'x')}]`).join(
    '\n',
  )
  test.each([
    ['a.csv', 'a,b\n1,2,3\n', /a\.csv:2 .*3 cells/],
    ['a.csv', 'a,a\n1,2\n', /twice/],
    ['a.csv', 'a,b\n"1,2\n', /Broken table/],
    ['a.json', '{\n  "a": 1,\n}', /a\.json:3:1 {2}Broken JSON/],
    ['a.json', '['.repeat(100_000) + ']'.repeat(100_000), /nested too deeply/],
    ['a.yaml', '['.repeat(100_000), /nested too deeply/],
    ['a.toml', `a = ${'['.repeat(100_000)}`, /nested too deeply/],
    ['a.yaml', bomb, /aliases .* expand too far/],
    ['a.yaml', '', /a\.yaml {2}This file is empty/],
    ['a.csv', '\n', /This file is empty/],
    ['a.yaml', Buffer.from('name: \xB8\xD2\xB6\xE5', 'latin1'), /a\.yaml:1:7 .*encoding/],
    ['a.yaml', Buffer.from('name: \x83Q\x83H', 'latin1'), /encoding/],
    ['a.xlsx', 'PK', /Export the sheet/],
  ])('%s is refused: %#', (name, data, message) => expect(read(name, data)).rejects.toThrow(message))

  test('an oversized or missing file is refused', async () => {
    truncateSync(inProject({ 'data/big.json': '' }).path('data/big.json'), 65 * 2 ** 20)
    await expect(load('big.json')).rejects.toThrow('64 MiB')
    await expect(load('bug.json')).rejects.toThrow(/load\.test\.js:\d+.*data\/bug\.json does not exist[^]*big\.json/)
  })

  test("a schema's objection has its line", async () => {
    const schema = z.array(z.object({ n: z.coerce.number() }))
    expect(await read('a.csv', 'n\n1\n', { schema })).toEqual([{ n: 1 }])
    await expect(read('a.csv', 'n\n1\nx\n', { schema })).rejects.toThrow(/a\.csv:3 {2}`1\.n`/)
    await expect(read('a.yaml', '- n: 1\n- m: 1\n  n: x\n', { schema })).rejects.toThrow(/a\.yaml:3:3 {2}`1\.n`/)
  })
})

describe('URLs', () => {
  test.each([
    ['etag', '"1"', 'if-none-match'],
    ['last-modified', 'Fri, 01 Mar 2024 00:00:00 GMT', 'if-modified-since'],
  ])('are cached, revalidated by %s, and served with a warning when the host is down', async (header, value, asked) => {
    const project = inProject()
    const server = await host(({ headers }, response) =>
      headers[asked] === value
        ? response.writeHead(304).end()
        : response.writeHead(200, { [header]: value, 'content-type': 'application/json' }).end('[1]'),
    )
    const get = () =>
      load(`${server.url.replace('//', '//me:hush1@')}/data?key=hush2`, { headers: { 'x-key': 'hush3' } })
    expect([await get(), await get(), project.log]).toEqual([[1], [1], ''])
    expect(server.requests[1].headers).toMatchObject({
      [asked]: value,
      'x-key': 'hush3',
      authorization: `Basic ${btoa('me:hush1')}`,
    })
    server.stop()
    expect(await get()).toEqual([1])
    expect(project.log).toMatch(/Cannot fetch http:\/\/127.*\/data\?key=….*cached copy/)
    const cache = project.path('node_modules/.cache/creasework/remote')
    const stored = readdirSync(cache).map((name) => name + readFileSync(`${cache}/${name}`, 'utf8'))
    expect(project.log + stored).not.toContain('hush')
  })

  test('are asked for again after a 429 or a 5xx, but not a 404', async () => {
    inProject()
    const server = await host(({ url }, response, count) => {
      if (url === '/gone.json') response.writeHead(404).end()
      else
        response
          .writeHead(url === '/later.json' ? 503 : [429, 503, 200][count - 1], {
            'retry-after': url === '/later.json' ? '3600' : '0',
          })
          .end('1')
    })
    expect(await load(`${server.url}/a.json`)).toBe(1)
    await expect(load(`${server.url}/gone.json`)).rejects.toThrow(`${server.url}/gone.json: the server answered 404`)
    await expect(load(`${server.url}/later.json`)).rejects.toThrow('503')
    expect(server.requests).toHaveLength(5)
  })

  test("fetchHtml follows redirects, keeps headers from other origins, and honours the header's and the page's charset", async () => {
    inProject()
    const other = await host(({ url }, response) =>
      response
        .writeHead(200, { 'content-type': url === '/header' ? 'text/html; charset=iso-8859-2' : 'text/html' })
        .end(Buffer.from('<meta charset="windows-1251"><p>\xE6', 'latin1')),
    )
    const first = await host(({ url }, response) => response.writeHead(302, { location: other.url + url }).end())
    const textAt = async (path) =>
      textOf(pipe(await fetchHtml(first.url + path, { headers: { 'x-key': 'k' } }), at('body > p')))
    expect([await textAt('/header'), await textAt('/page')]).toEqual(['ć', 'ж'])
    expect([first.requests[0].headers['x-key'], other.requests[0].headers['x-key']]).toEqual(['k', undefined])
  })

  test('a host that hangs, loops or sends too much is an error', async () => {
    inProject()
    const server = await host(({ url }, response) => {
      if (url === '/loop') response.writeHead(302, { location: url }).end()
      else response.writeHead(200, url === '/big' ? { 'content-length': 2 ** 30 } : {}).write('x')
    })
    await expect(fetchHtml(`${server.url}/slow`, { timeout: 100 })).rejects.toThrow(/\/slow: it timed out/)
    await expect(fetchHtml(`${server.url}/loop`)).rejects.toThrow('redirects more than')
    await expect(fetchHtml(`${server.url}/big`)).rejects.toThrow('too large')
  })
})
