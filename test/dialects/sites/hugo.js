const page = (fields, body = 'Text.') => `---\n${fields}\n---\n${body}\n`
const BASE = 'baseURL = "https://example.org/"\n'

/** Hugo's usual URLs, and what it withholds. */
export const plain = {
  folder: 'content',
  files: {
    'hugo.toml': `${BASE}ignoreFiles = ['\\.bak\\.md$']\n[[cascade]]\ndraft = true\n[cascade.target]\npath = '/vault/**'\n`,
    'content/_index.md': page('title: Home'),
    'content/logo.txt': 'logo',
    'content/Salt Glaze.md': page('title: Salt'),
    'content/Ça, c’est (très) bon!.md': page('title: Bon'),
    'content/2020-01-02-kiln.md': page('title: Kiln'),
    'content/v1.2.md': page('title: Version'),
    'content/bare.md': 'No front matter.',
    'content/old.bak.md': page('title: Ignored'),
    'content/glazes/_index.md': page('title: Glazes\nslug: finishes\ncascade:\n  params:\n    shelf: top\n  kiln: gas'),
    'content/glazes/Chart One.txt': 'chart',
    'content/glazes/More Files/a.txt': 'a',
    'content/glazes/a.md': page('title: A\nslug: celadon\naliases: [/old/a, near, ../up.html]\nweight: 2\nkiln: wood'),
    'content/glazes/b.md': '+++\nTitle = "B"\nSlug = "Tenmoku Black"\nweight = 1\nlinkTitle = "Bee"\n+++\nText.',
    'content/glazes/c.md': '{\n"title": "C", "url": "/Own/Place", "date": "2021-01-01"\n}\nText.',
    'content/glazes/d.md': page('title: D\nurl: d.html\ndate: 2022-01-01'),
    'content/glazes/e.md': page('title: E\nslug: 007\nbuild: {list: never}'),
    'content/Loose Files/Sub Dir/Read Me.txt': 'loose',
    'content/Trip/index.md': page(
      'title: Trip\nslug: journey',
      '[map](map.pdf) ![v](img/View.png) [up](../salt-glaze/)',
    ),
    'content/Trip/notes.md': page('title: Notes'),
    'content/Trip/map.pdf': 'map',
    'content/Trip/img/View.png': 'view',
    'content/Trip/inner/index.md': page('title: Inner'),
    'content/tags/clay/_index.md': page('title: Clay'),
    'content/no/draft.md': page('draft: true'),
    'content/no/quoted.md': page('draft: "true"'),
    'content/no/future.md': page('date: 2999-01-01'),
    'content/no/later.md': page('date: 2001-01-01\npublishDate: 2999-01-01'),
    'content/no/expired.md': page('expiryDate: 2001-01-01'),
    'content/no/never.md': page('build:\n  render: never'),
    'content/no/link.md': page('title: Link\nbuild:\n  render: link'),
    'content/no/headless/index.md': page('headless: true'),
    'content/no/headless/part.txt': 'part',
    'content/no/bundle/index.md': page('draft: true'),
    'content/no/bundle/secret.txt': 'secret',
    'content/quiet/index.md': page('title: Quiet\nbuild:\n  publishResources: false'),
    'content/quiet/secret.txt': 'secret',
    'content/vault/deep/a.md': page('title: Vault'),
    ...Object.fromEntries(
      ['expiryDate: 2001-01-01', 'date: 2999-01-01', 'headless: true', 'build: {render: never}', 'draft: true'].flatMap(
        (field, index) => [
          [`content/no/by${index}/_index.md`, page(`cascade:\n  ${field}`)],
          [`content/no/by${index}/a.md`, page('title: A')],
          [`content/no/by${index}/b/index.md`, page('title: B')],
          [`content/no/by${index}/b/shared.txt`, 'shared'],
        ],
      ),
    ),
    'content/no/by4/kept.md': page('title: Kept\ndraft: false'),
    'content/shut/_index.md': page('draft: true'),
    'content/shut/a.md': page('title: Under a draft'),
    'content/shut/file.txt': 'file',
  },
}

/** Patterns, time zones and dates in names, from a `config` folder. */
export const patterns = {
  folder: 'content',
  files: {
    'config/_default/hugo.yaml': `baseURL: https://example.org/
timeZone: America/New_York
removePathAccents: true
frontmatter:
  date: [':filename', ':default']`,
    'config/_default/permalinks.toml': `posts = "/:year/:month/:day/:slug/(!)"
notes = "/Notes/:06/:Jan/:2/:monthname/:weekday/:yearday/:title"
"/" = "/top/:slugorcontentbasename/"
[page]
docs = "/:sections[1:]/:contentbasename/"
logs = "/:sectionslugs/:slug.html"
[section]
docs = "/manual/:sections[last]/"`,
    'content/about.md': page('title: About us'),
    'content/posts/a.md': page('title: "Crème brûlée: A / B & C?"\ndate: 2020-03-04T22:30:00-08:00'),
    'content/posts/b.md': page('title: B\ndate: 2020-03-04T23:30:00\nlastmod: 2021-01-01'),
    'content/posts/2019-05-06-from-name.md': page('title: Named'),
    'content/posts/undated.md': page('title: Undated v1.2'),
    'content/posts/own.md': page('title: Own\ndate: 2018-01-02\nurl: /:year/mine/'),
    'content/posts/bundle/index.md': '+++\ntitle = "Bundle"\ndate = 2017-08-09\n+++\n[f](f.txt)',
    'content/posts/bundle/f.txt': 'f',
    'content/posts/_index.md': page('title: Posts'),
    'content/notes/n.md': page('title: One -- Two - Three\ndate: 2020-02-03'),
    'content/docs/_index.md': page('title: Docs'),
    'content/docs/Kilns/_index.md': page('title: Kilns'),
    'content/docs/Kilns/plain/Gas Kiln.md': page('title: Gas'),
    'content/logs/_index.md': page('title: Firing Logs'),
    'content/logs/one/index.md': page('title: First'),
    'content/logs/one/f.txt': 'f',
  },
}

/** URLs that end in `.html` and keep their case, and permalinks as a list. */
export const ugly = {
  folder: 'content',
  files: {
    'config.toml': `${BASE}uglyURLs = true\ndisablePathToLower = true\nbuildFuture = true
[[permalinks]]\npattern = "/P/:slug/"\n[permalinks.target]\npath = "{/posts/**}"`,
    'content/_index.md': page('title: Home'),
    'content/Big Name.md': page('title: Big\naliases: [/was, /had/]\ndate: 2999-01-01'),
    'content/Guide/_index.md': page('title: Guide'),
    'content/Guide/Deep/_index.md': page('title: Deep'),
    'content/Guide/Step/index.md': page('title: Step'),
    'content/Guide/Step/f.txt': 'f',
    'content/posts/a.md': page('title: My Post'),
    'content/own.md': page('url: /mine/'),
    'content/own2.md': page('url: /yours'),
    'content/tags/clay/_index.md': page('title: Clay'),
    'content/tags/_index.md': page('title: Tags'),
  },
}

/** Languages by file name and by folder. */
export const languages = {
  folder: '',
  files: {
    'hugo.toml': `${BASE}disableLanguages = ['es']
[languages.en]\nweight = 1\ncontentDir = 'content'
[languages.fr]\nweight = 2\n[languages.fr.permalinks]\nposts = '/billets/:slug/'
[languages.de]\nweight = 3\ncontentDir = 'deutsch'
[languages.es]\nweight = 4`,
    'static/robots.txt': 'robots',
    'content/_index.fr.md': page('title: Accueil'),
    'content/posts/a.md': page('title: A', '[b]({{< relref "b" >}}) [fr]({{< relref path="a" lang="fr" >}})'),
    'content/posts/a.fr.md': page('title: Le A\naliases: [/vieux/]', '[b]({{< relref "b.md" >}})'),
    'content/posts/a.es.md': page('title: El A'),
    'content/posts/b/index.md': page('title: B'),
    'content/posts/b/index.fr.md': page('title: Le B'),
    'content/posts/b/f.txt': 'f',
    'content/posts/b/g.fr.txt': 'g',
    'deutsch/a.md': page('title: A\nurl: eigen'),
    'deutsch/b.md': page('title: B\nurl: /oben'),
  },
}

/** Markdown, shortcodes and links. */
export const text = {
  folder: 'content',
  files: {
    'hugo.toml': `${BASE}enableEmoji = true\n[params]\nstudio = "North"
[markup.goldmark.parser.attribute]\nblock = true
[markup.goldmark.extensions.passthrough]\nenable = true
[markup.goldmark.extensions.passthrough.delimiters]\ninline = [['\\(', '\\)']]\nblock = [['$$', '$$']]`,
    'content/ids.md': page(
      'title: Ids',
      `## What's "new" -- and old?
## Crème & \`code_x\` *now*
## 1. Start
## Again
## Again
## Own {#mine .wide}
## [Link](https://example.com/) here
## ???
## 日本語 text
## Fire :fire:
## A  b...`,
    ),
    'content/marks.md': page(
      'title: Marks\nparams:\n  cone: 6',
      `"Quoted" -- it's --- so... :smile: \`:smile:\` https://example.com/a

Term
: Meaning

A paragraph
{.wide #para}

\\(a_1 * b_2 * c\\)

H<sub>2</sub>O

<div>Left out</div>

Cone {{< param cone >}} in {{% param "studio" %}}.

\`\`\`text {hl_lines=[1,"3-4"]}
{{</* clip */>}} {{%/* b x="y" */%}} {{< param cone >}}
\`\`\`

- Item

  {{< highlight go "hl_lines=2" >}}
  # not a heading
  a := "b"
  {{< /highlight >}}

{{<figure src="/a.png" alt="A" caption="A *pot*" link="/ids/">}}

{{< youtube abc123 >}}

{{< vimeo 42 >}}

{{< details summary="More" >}}
Hidden **words**
{{< /details >}}`,
    ),
    'content/posts/links.md': page(
      'title: Links',
      `[a]({{< ref "ids.md" >}}) [b]({{< relref "/marks#para" >}}) [c]({{< relref "unique" >}})
[d]({{<relref "../docs/_index.md">}}) [e]({{% relref "other" %}}) [f]({{< relref "#top" >}})
[g]({{< ref "/posts" >}}) [h](../other/) [i]({{< relref "/docs/deep/Unique/index.md" >}})

[j][named]

[named]: {{% relref "./other.md" %}}`,
    ),
    'content/posts/other.md': page('title: Other'),
    'content/docs/_index.md': page('title: Docs'),
    'content/docs/deep/Unique/index.md': page('title: Unique\nslug: one'),
  },
}

/** Footnotes with names, one of them used twice, and a table whose rows are indented. */
export const goldmark = {
  folder: 'content',
  files: {
    'hugo.toml': BASE,
    'content/a.md': page('title: A', 'Ash[^z], salt[^a] and ash again[^z].\n\n[^a]: Coarse.\n[^z]: Sieved.'),
    'content/b.md': page(
      'title: B',
      '   Glaze | Cone\n---------|-----\n     Ash | 9\n Celadon | 10\n\n```\n--|--\n    a | b\n```',
    ),
  },
}

/** To Hugo's Markdown, a pair of `{{< >}}` is one word. */
export const pairs = {
  folder: 'content',
  options: "components: { box: ({ children }) => h('section', children), plain: ({ children }) => children }",
  files: {
    'hugo.toml': `baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term"]\n[params]\nver = "1.2"\n[markup.goldmark.renderer]\nunsafe = true`,
    'layouts/_shortcodes/plain.html': '{{ .Inner }}',
    'layouts/_shortcodes/box.html': '<section>{{ .Inner | .Page.RenderString }}</section>',
    ...Object.fromEntries(
      Object.entries({
        _index: 'Home',
        list: '1. a\n{{< box >}}\ny\n{{< /box >}}\n1. b',
        indented: '- a\n\n  {{< box >}}\ninner\n\n## Inside\n  {{< /box >}}\n- b',
        pipe: '| A | B |\n| - | - |\n| {{< box >}}a|b{{< /box >}} | c |\n| d | e |',
        lines: '| A | B |\n| - | - |\n| {{< box >}}\na\n\nb\n{{< /box >}} | c |\n| d | e |',
        code: '| A | B |\n| - | - |\n| {{< highlight go >}}\na | b\n{{< /highlight >}} | c |\n| d | e |',
        spliced: '<div>\n{{% plain %}}\n**x**\n{{% /plain %}}\n</div>',
        param: '## Version {{% param "ver" %}}',
        raw: '{{< box >}}\n<img src="https://a.example/a.png">\n{{< /box >}}\n## Next\n\n<div>\n{{< box >}}\n**x**\n{{< /box >}}\n</div>',
      }).map(([name, body]) => [`content/${name}.md`, `---\ntitle: T\n---\n${body}\n`]),
    ),
  },
}
