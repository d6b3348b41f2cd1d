// Holds the manual's reference to the source, so that neither can drift from the other.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as core from 'creasework'
import * as xpath from 'creasework/xpath'
import { expect, test } from 'vitest'
import { CLI, REPOSITORY, run } from '../support/project.js'
import { apiEntries } from './api-page.js'

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')
const entriesIn = (text) => text.split(/^### `/m).map((entry) => [entry.slice(0, entry.indexOf('`')), entry])

test('docs/api.md is as `npm run docs:api` writes it, with an entry for every export', async () => {
  const [introduction] = /^[^]*?-->\n/.exec(read('docs/api.md'))
  const page = `${introduction}\n${await apiEntries()}`
  await expect(page).toMatchFileSnapshot('../../docs/api.md')

  const written = ['plugin/index.ts', 'plugin/xpath.ts']
    .flatMap((file) => [...read(file).matchAll(/^export (?:type )?\{([^}]*)\}/gm)])
    .flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g))
  const whole = entriesIn(page).filter(([, entry]) => /```typescript\n[^]+```ts[ \n]/.test(entry))
  expect(new Set(whole.map(([name]) => name))).toEqual(
    new Set([...Object.keys(core), ...Object.keys(xpath), ...written, 'creasework', 'Options']),
  )
})

test('docs/problems.md gives the severity, the cause and the cure of every code, and of no other', () => {
  const codes = /`([^`]*)`/.exec(read('plugin/report/codes.ts'))[1].trim().split(/\s+/)
  const whole = entriesIn(read('docs/problems.md')).filter(([, entry]) =>
    /^\*\*(?:Error|Warning|Note).*\*\* \S.*\n\n\*\*Fix:\*\* \S/m.test(entry),
  )
  expect(whole.map(([code]) => code).sort()).toEqual(codes.sort())

  const used = readdirSync(join(REPOSITORY, 'plugin'), { recursive: true })
    .filter((path) => path.endsWith('.ts') && !path.startsWith('init'))
    .flatMap((path) => read(`plugin/${path}`).match(/(?<=\bcode: ')[a-z-]+(?=')/g) ?? [])
  expect(used).toContain('dead-selector')
  expect(used.filter((code) => !codes.includes(code))).toEqual([])
})

test('docs/options.md has a row for each option', () => {
  const [, members] = /interface Options \{([^]*?)^\}/m.exec(read('plugin/vite/options.ts'))
  const names = members.match(/(?<=^ {2})\w+(?=\?:)/gm)
  expect(names).toContain('origin')
  expect(names.filter((name) => !read('docs/options.md').includes(`\n| \`${name}\` |`))).toEqual([])
})

test('docs/cli.md has a section for each command, which names each of its flags', async () => {
  const helpOf = async (...args) => (await run(process.execPath, [CLI, ...args, '--help'])).stdout
  const commands = (await helpOf()).match(/(?<=\$ creasework )\w+(?= --help)/g)
  expect(commands).toContain('check')
  for (const command of commands) {
    const section = read('docs/cli.md')
      .split(/^## /m)
      .find((each) => each.startsWith(`${command}\n`))
    const flags = (await helpOf(command)).match(/(?<=^ {2})--[\w-]+/gm)
    expect(
      flags.filter((flag) => !section.includes(flag)),
      command,
    ).toEqual([])
  }
})

test('the README and the manual never run `init` from the public registry', () => {
  const pages = ['README.md', ...readdirSync(join(REPOSITORY, 'docs')).map((name) => `docs/${name}`)]
  expect(pages.filter((page) => page.endsWith('.md') && read(page).includes('npx creasework init'))).toEqual([])
})
