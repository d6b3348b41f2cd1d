import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { outputOf, postNumber, sourcesOf } from './support/old-blog.js'
import { CLI, pageOf, Project } from './support/project.js'
import { attributes, differences, initialised, select, within } from './support/theme-site.js'

const FLAGS = ['--from', '../out', '--content', '../old']
const NONE = { gone: [], changed: [], anchors: [] }
const postsUpTo = (count) => Array.from({ length: count }, (_, number) => postNumber(number))
const projectWith = (sources, output) =>
  new Project({ ...within('../old', sources), ...within('../out', output), ...within('../copy', output) })

describe.for(['', '/kiln'])('a blog under "%s/"', (base) => {
  const sourcesUpTo = (count) => {
    const sources = sourcesOf(postsUpTo(count))
    return { ...sources, 'hugo.toml': sources['hugo.toml'].replace('.org/', `.org${base}/`) }
  }

  test('is the same without its old output, and grows as it would have', async () => {
    const output = outputOf(postsUpTo(9), base)
    const site = await initialised(projectWith(sourcesUpTo(9), output), FLAGS)
    expect(site.warnings).toBe('')
    expect([site.files('../old'), site.files('../out')]).toEqual([sourcesUpTo(9), output])
    expect(readdirSync(site.path('layouts')).join(' ')).toBe(
      'frame.html list.html page.html pages parts.html post.html terms.html',
    )
    expect(readdirSync(site.path('data'))).toEqual(['redirects.yaml', 'site.yaml'])
    expect(Object.keys(site.files('public'))).toEqual(['CNAME', 'css/site.css', 'img/clay.svg'])
    expect(site.said).toMatch(/1 page left whole[^]*post.html {2}9 pages[^]*`aside`, from 9 uses/)

    const before = await site.write({ '../out': null }).build()
    expect(await differences(site, '../copy')).toEqual(NONE)
    expect(Object.keys(before).filter((path) => path.includes('secret'))).toEqual([])
    expect(attributes(before['about/index.html'], '.current a', 'href')).toEqual([`${base}/about/`])

    site.write({ ...within('../old', sourcesUpTo(10)), ...within('../copy', outputOf(postsUpTo(10), base)) })
    const after = await site.build()
    expect(await differences(site, '../copy')).toEqual(NONE)
    expect(after['index.xml']).toContain(`https://example.org${base}/notes/larch/`)
    expect(attributes(after['notes/larch/index.html'], 'aside, .anchor', 'class')).toEqual(['anchor', 'box box-cold'])
    expect(attributes(after['page/3/index.html'], '.pager a', 'href')).toEqual([`${base}/page/2/`, `${base}/page/4/`])
  })
})

test('the name is data, and a mock-up may be reworded', async () => {
  const site = await initialised(projectWith(sourcesOf(postsUpTo(7)), outputOf(postsUpTo(7))), FLAGS)
  const edit = (path, old, replacement) => site.write({ [path]: site.read(path).replace(old, replacement) })
  edit('data/site.yaml', 'Kiln Notes', 'Ember')
  edit('layouts/frame.html', '>About</a>', '>Who</a>')
  edit('layouts/frame.html', 'Made of clay', 'Made of mud')
  edit('layouts/post.html', /<h1>.*?<\/h1>/, '<h1>A title</h1>')
  const page = (await site.build())['notes/elm/index.html']
  expect(page).toMatch(
    /<title>Elm &amp; its glaze \| Ember<[^]*>Ember<[^]*>Who<[^]*<h1>Elm &amp;[^]*<\/b> Sieve[^]*Made of mud/,
  )
})

test('a welcome that links to a page, a translation and a hidden post do not hide the list', async () => {
  const [listed, hidden] = [postsUpTo(8), postNumber(8)]
  const output = { ...outputOf([...listed, hidden]), ...outputOf(listed) }
  output['index.html'] = output['index.html'].replace(
    '<main>',
    '<main><article class="welcome"><p>Hello. <a href="/about/">Read more</a></p></article>',
  )
  output['fr/notes/ash/index.html'] = output['notes/ash/index.html']
  const sources = sourcesOf([...listed, hidden])
  sources['hugo.toml'] += '[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n'
  sources['content/notes/ash.fr.md'] = sources['content/notes/ash.md']
  const site = await initialised(projectWith(sources, output), FLAGS)
  expect(Object.keys(site.files('layouts'))).not.toContain('pages/index.html')

  const pages = await site
    .write(within('../old', { ...sourcesOf([postNumber(9)]), 'hugo.toml': sources['hugo.toml'] }))
    .build()
  expect(attributes(pages['index.html'], 'article a', 'href').join(' ')).toBe(
    '/about/ /notes/larch/ /notes/ivy/ /notes/hazel/',
  )
})

test('what no rule explains is kept as data, and listed', async () => {
  const output = outputOf(postsUpTo(7))
  for (const [index, { slug }] of postsUpTo(7).entries()) {
    const path = `notes/${slug}/index.html`
    output[path] = output[path].replace('</h1>', `</h1><p class="views">${907 * index + 113} views</p>`)
  }
  const site = await initialised(projectWith(sourcesOf(postsUpTo(7)), output), FLAGS)
  expect(site.said).toContain('data/as-built.yaml:\n  views  7 pages')
  expect(site.data('as-built')['/notes/birch/']).toEqual({ views: '1020 views' })
  expect(await differences(site, '../copy')).toEqual(NONE)
})

test.each(['name', 'property'])(
  "an old `article:` tag by `%s` is left out of the posts' mock-up",
  async (attribute) => {
    const tag = `<meta ${attribute}="article:section" content="Clay">`
    const output = Object.entries(outputOf(postsUpTo(4))).map(([path, text]) => [
      path,
      text.replace('</head>', `${tag}$&`),
    ])
    const site = await initialised(projectWith(sourcesOf(postsUpTo(4)), Object.fromEntries(output)), FLAGS)
    expect(site.read('layouts/post.html')).not.toContain('article:section')
  },
)

describe('a summary that is cut', () => {
  const movedWith = (count, isCut) => {
    const output = outputOf(postsUpTo(count))
    const cuts = postsUpTo(count).filter((_, index) => isCut(index))
    for (const path of Object.keys(output).filter((each) => !each.startsWith('notes/')))
      for (const { opening } of cuts) output[path] = output[path].replace(opening, `${opening} Firing…`)
    return initialised(projectWith(sourcesOf(postsUpTo(count)), output), FLAGS)
  }

  test('in three posts and not in a fourth is no rule', async () => {
    const site = await movedWith(4, (index) => index < 3)
    expect(site.said).toMatch(/too few examples.*\n(?: {2}.*\n)* {2}site\/\w+\.view\.ts {2}the summary, as in/)
    const post = { ...postNumber(4), opening: 'Short.' }
    const files = await site.write(within('../old', sourcesOf([post]))).build()
    expect(files['index.html']).toContain('<p>Short.</p>')
  })

  test('in every post leaves open how a short one ends', async () => {
    expect((await movedWith(5, () => true)).said).toContain('the summary of a text that is too short to be cut')
  })
})

test('a list of whole posts with no element around each body, and a script that is built already', async () => {
  const whole = (posts) => {
    const output = outputOf(posts)
    for (const { slug, opening } of posts) {
      const [, body] = /<div class="text">([^]*?)<\/div>/.exec(output[`notes/${slug}/index.html`])
      for (const path of Object.keys(output).filter((each) => !each.startsWith('notes/')))
        output[path] = output[path].replace(`<p>${opening}</p>`, body)
    }
    const script = `<script type="module">import '/js/zoom.js'</script></body>`
    const pages = Object.entries(output).map(([path, text]) => [path, text.replace('</body>', script)])
    return { ...Object.fromEntries(pages), 'js/zoom.js': '' }
  }
  const site = await initialised(projectWith(sourcesOf(postsUpTo(7)), whole(postsUpTo(7))), FLAGS)
  site.write({ ...within('../old', sourcesOf(postsUpTo(8))), ...within('../copy', whole(postsUpTo(8))) })
  expect((await site.build())['index.html']).toContain(`<script type="module">import '/js/zoom.js'</script>`)
  expect(await differences(site, '../copy')).toEqual(NONE)
  expect(readdirSync(site.path('data'))).not.toContain('as-built.yaml')
})

describe('a manual', () => {
  const TOPICS = { Kilns: ['Gas', 'Wood'], Glazes: ['Ash', 'Salt', 'Tin'] }
  const pagesOf = (topics) => [
    { title: 'Home', path: '' },
    ...Object.entries(topics).flatMap(([section, titles]) =>
      titles.map((title) => ({ section, title, path: `${section}/${title}/`.toLowerCase() })),
    ),
  ]
  const fileOf = ({ path }) => `${path.slice(0, -1) || 'index'}.md`
  const sources = (topics) => {
    const nav = Object.keys(topics).map((name) => ({
      [name]: pagesOf(topics)
        .filter(({ section }) => section === name)
        .map(fileOf),
    }))
    const textOf = ({ title }) =>
      `# ${title}\n\nAll that we know of ${title}, in a page.\n\n## Using ${title}\n\n!!! tip "On ${title}"\n    Go slowly.\n\n## Mending ${title}\n\n\`\`\`sh\nfire ${title}\n\`\`\`\n`
    return {
      'mkdocs.yml': `site_name: Pottery\nmarkdown_extensions: [admonition]\nnav: ${JSON.stringify(['index.md', ...nav])}\n`,
      ...Object.fromEntries(pagesOf(topics).map((page) => [`docs/${fileOf(page)}`, textOf(page)])),
    }
  }
  const output = (topics) => {
    const all = pagesOf(topics)
    const built = (page, index) => {
      const up = '../'.repeat(page.path.split('/').length - 1) || './'
      const headings = ['Using', 'Mending'].map((verb) => [
        `${verb}-${page.title}`.toLowerCase(),
        `${verb} ${page.title}`,
      ])
      const outline = `<ol>${headings.map(([id, text]) => `<li><a href="#${id}">${text}</a></li>`).join('')}</ol>`
      const item = (each) =>
        `<li${each === page ? ' class="active"' : ''}><a href="${up}${each.path}">${each.title}</a>${each === page ? outline : ''}</li>`
      const sections = Object.keys(topics).map(
        (name) =>
          `<li><span>${name}</span><ul>${all
            .filter(({ section }) => section === name)
            .map(item)
            .join('')}</ul></li>`,
      )
      const next = all[index + 1]
      const body = `<nav><ul>${item(all[0])}${sections.join('')}</ul></nav>
<main><h1 id="${page.title.toLowerCase()}">${page.title}</h1><p>All that we know of ${page.title}, in a page.</p>
<h2 id="${headings[0][0]}">${headings[0][1]}</h2>
<div class="admonition tip"><p class="admonition-title">On ${page.title}</p><p>Go slowly.</p></div>
<h2 id="${headings[1][0]}">${headings[1][1]}</h2>
<div class="highlight"><pre><code><span class="k">fire</span> ${page.title}\n</code></pre></div></main>
<footer>${next ? `<a href="${up}${next.path}">Next: ${next.title}</a>` : ''}</footer>`
      return [`${page.path}index.html`, pageOf(body).replace('Title', `${page.title} - Pottery`)]
    }
    return Object.fromEntries(all.map(built))
  }

  test('keeps its sidebar, its callouts and its coloured code, and takes a new page', async () => {
    const site = await initialised(projectWith(sources(TOPICS), output(TOPICS)), FLAGS)
    expect(await differences(site, '../copy')).toEqual(NONE)
    expect(select(site.read('dist/kilns/gas/index.html'), '.highlight .k')).toHaveLength(1)

    const more = { ...TOPICS, Tools: ['Rib', 'Wire'] }
    const pages = await site.write({ ...within('../old', sources(more)), ...within('../copy', output(more)) }).build()
    expect(await differences(site, '../copy')).toEqual(NONE)
    const page = pages['tools/rib/index.html']
    expect(attributes(page, '.active > a', 'href')).toEqual(['/tools/rib/'])
    expect(select(page, '.admonition.tip > .admonition-title, .highlight > pre')).toHaveLength(2)
  })
})

test.for([
  [
    'content of another site',
    { 'hugo.toml': '', 'content/x.md': '---\ntitle: X\n---\nOther.' },
    'no entry matches a page',
  ],
  ['a folder with no entry', { 'notes.txt': '' }, 'has no Markdown or HTML that is published'],
  ['a folder that is missing', {}, 'The content folder ../old does not exist'],
])('%s is refused, and nothing is written', async ([, sources, message]) => {
  const project = projectWith(sources, outputOf(postsUpTo(4)))
  const { code, stderr } = await project.run(CLI, ['init', 'site', ...FLAGS])
  expect(stderr).toContain(message)
  expect(code).toBe(2)
  expect(readdirSync(project.root)).toEqual(['node_modules', 'package.json'])
})

test('an entry whose page is left whole keeps the files beside it', async () => {
  const [sources, output] = [sourcesOf(postsUpTo(7)), outputOf(postsUpTo(7))]
  sources['content/notes/elm/index.md'] = sources['content/notes/elm.md']
  delete sources['content/notes/elm.md']
  sources['content/notes/elm/recipe.txt'] = output['notes/elm/recipe.txt'] = 'Ash and clay'
  output['notes/elm/index.html'] = output['notes/elm/index.html'].replace('Sieve', 'Stir')
  const site = await initialised(projectWith(sources, output), FLAGS)
  expect(site.said).toMatch(/Left whole.*\n {2}\/notes\/elm\//)
  expect(await differences(site, '../copy')).toEqual(NONE)
})
