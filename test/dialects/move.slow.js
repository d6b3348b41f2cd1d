import { expect, inject, test } from 'vitest'
import { Project, run } from '../support/project.js'
import { differences, initialised, within } from '../support/theme-site.js'

const WORDS = 'Ash Birch Cedar Elm Fir Gorse Hazel Ivy'.split(' ')

const bodyOf = (word) =>
  `The ${word} tree leaves an ash that *melts* late.\n\n${word < 'E' ? '### First\n\n' : ''}## Firing ${word}\n\n\`\`\`sh\nfire --with ${word}\n\`\`\`\n\n## Cooling\n\nWait for a day.\n`
const postsOf = (words, pathOf, more = '') =>
  Object.fromEntries(
    words.map((word, index) => {
      const day = `2021-0${index + 1}-1${index}`
      const fields = `title: ${word} glaze\ndate: ${day}\ntags: [${index % 2 ? 'clay' : 'fire'}]\n${more}`
      return [pathOf(word.toLowerCase(), day), `---\n${fields}---\n${bodyOf(word)}`]
    }),
  )
const manualWith = (theme) => (words) => ({
  'mkdocs.yml': `site_name: Pottery\nsite_url: https://example.org/\ntheme: ${theme}\n`,
  'docs/index.md': `# Pottery\n\n${bodyOf('Oak')}`,
  ...Object.fromEntries(
    words.map((word, index) => [
      `docs/${index % 2 ? 'kilns' : 'glazes'}/${word.toLowerCase()}.md`,
      `# ${word}\n\n${word === 'Elm' ? '# A second title\n\n' : ''}${bodyOf(word)}`,
    ]),
  ),
})

const SITES = {
  'Jekyll with Minima': {
    command: () => ['jekyll', 'build', '--disable-disk-cache', '--destination'],
    files: (words) => ({
      '_config.yml': 'title: Kiln Notes\nurl: https://example.org\ntheme: minima\nplugins: [jekyll-feed]\n',
      'index.md': '---\nlayout: home\n---\n',
      ...postsOf(words, (slug, day) => `_posts/${day}-${slug}.md`, 'layout: post\n'),
    }),
  },
  'Hugo with its own pager and outline': {
    command: () => [inject('hugo'), '--noBuildLock', '--destination'],
    files: (words) => ({
      'hugo.toml':
        'baseURL = "https://example.org/"\ntitle = "Kiln Notes"\ndisableKinds = ["taxonomy"]\n[pagination]\npagerSize = 2\n',
      'layouts/baseof.html':
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{{ .Title }} | {{ site.Title }}</title><main>{{ block "main" . }}{{ end }}</main>',
      'layouts/page.html':
        '{{ define "main" }}<h1>{{ .Title }}</h1><time>{{ .Date.Format "2 Jan 2006" }}</time>{{ .TableOfContents }}{{ .Content }}{{ end }}',
      'layouts/list.html': `{{ define "main" }}{{ range (.Paginate (cond .IsHome site.RegularPages .Pages)).Pages }}
<article><a href="{{ .RelPermalink }}">{{ .Title }}</a></article>{{ end }}{{ partial "pagination.html" (dict "page" . "format" "terse") }}{{ end }}`,
      ...postsOf(words, (slug) => `content/posts/${slug}.md`),
    }),
  },
  'MkDocs with its own theme': { command: () => ['mkdocs', 'build', '--site-dir'], files: manualWith('mkdocs') },
  'MkDocs with Read the Docs': { command: () => ['mkdocs', 'build', '--site-dir'], files: manualWith('readthedocs') },
  'MkDocs with Material': { command: () => ['mkdocs', 'build', '--site-dir'], files: manualWith('material') },
}

test.for(Object.keys(SITES))('%s moves, and takes a new page as its generator does', async (name) => {
  const { command, files } = SITES[name]
  const project = new Project()
  const generate = async (words, folder) => {
    project.write(within('../old', files(words)))
    const [program, ...args] = command()
    const options = { cwd: project.path('../old'), env: { LANG: 'C.UTF-8', TZ: 'UTC' } }
    expect(await run(program, [...args, `../${folder}`], options)).toMatchObject({ code: 0 })
  }
  const none = { gone: [], changed: [], anchors: [] }

  await generate(WORDS.slice(0, -1), 'out')
  await initialised(project, ['--from', '../out', '--content', '../old'])
  expect(await differences(project, '../out')).toEqual(none)

  await generate(WORDS, 'later')
  await project.write({ '../out': null }).build()
  const { changed, ...lost } = await differences(project, '../later')
  // These are kept as they were built, with the menu of that time.
  expect({ ...lost, changed: changed.filter(({ url }) => !/^\/(?:404|search)\.html$/.test(url)) }).toEqual(none)
})
