/** A file with front matter. */
export const page = (matter = '', body = 'Text.') => `---\n${matter}\n---\n${body}\n`

const LIQUID = `{{ site.title }} by {{ site.data.studio.people[0].name }}: {{ page.title | upcase }}, {{ page.date }}.

{% for row in site.data.cones %}{{ row.cone }}={{ row.heat | divided_by: 100 }} {% endfor %}

{% assign hot = site.glazes | where: "fire", "high" | sort: "rank" %}{{ hot | map: "title" | join: "+" }}
{{ site.tags.one | size }} {{ site.categories.Clay.first.title }} {{ "2020-03-04" | date: "%b %-d" }}
{{ page.date | date_to_string }} {{ "Crème Brûlée!" | slugify }} {{ page.next.title }}

{% include note.html text="Mind *the* heat" who=page.title %}
{% include_relative part.txt %}

{% raw %}Write {{ this }} or \`{% that %}\`.{% endraw %}{% comment %}Hidden {% nonsense %}{% endcomment %}

1. Fire:
   {% highlight ruby %}
if a < b

  fire "*it*"
end
{% endhighlight %}
2. Cool

[post]({% post_url 2020-01-02-first %}) [glaze]({% link _glazes/ash.md %}#top) [map]({% link files/map.pdf %})
[about]({{ "about.html" | relative_url }}) [whole]({{ "/x/" | absolute_url }})

{% if page.title && nothing %}Lax{% else if %}Strict{% endif %} {{ 'a\\b' }}{{ }}`

const KRAMDOWN = `* Contents
{:toc}

## Not listed
{:.no_toc}

## 1. It's "hot" -- very_hot
### Wedging & \`kneading\`
## Cones {#heat}
## Twice
## Twice

<h2>Raw</h2>

A paragraph.
{: #id .class}

{:wide: .wide data-x="1"}
{:wide}
> Quoted
lazily

[Out](https://example.com/){:target="_blank"} and *this*{:.mark}, ~5 or ~6, << so >>, \`{: .code}\`.[^kiln]

- {:.first} one
* two

1. outer
  * inner

<div class="box" markdown="1">
**Bold** inside
</div>
<div>

    *Plain* inside

</div>
*After*

<p markdown="1">A *span*</p>

<img src="/files/a b.png" alt="">
*Caption* ![spaced](/files/a b.png)

{::comment}
Secret
{:/comment}

Bisque
: Fired once, says the PDF.

*[PDF]: Portable Document Format

| a | \`b|c\` |
| d | e |

Head | Other
-----|----:
f | g

1) No list <a name="spot"/> <code>--a *b* http://www.a-b.example/c.html</code> <b>open

Let $$a_1 * b_1 * c$$ hold.

$$
x_1 \\\\ y_1
$$

[^kiln]: A note.`

/** A blog with collections, which uses most of what the dialect reads. */
export const studio = {
  files: {
    '_config.yml': `title: Studio
url: https://example.org
timezone: America/New_York
plugins: [jekyll-redirect-from, jekyll-relative-links]
exclude: [private, "*.bak"]
include: [_pages]
collections:
  glazes: { output: true, sort_by: rank }
  tools: { output: true, permalink: "/kit/:name/", order: [wire.md, rib.md] }
  people:
defaults:
  - { scope: { path: notes, type: posts }, values: { author: Notes } }
  - { scope: { path: "" }, values: { author: All, layout: bare } }
  - { scope: { path: "*/_posts/hidden" }, values: { published: false } }
  - { scope: { path: about.md }, values: { published: false } }
`,
    '_data/studio/people.yml': '- name: Potter',
    '_data/cones.csv': 'cone,heat\n6,1222\n10,1285\n',
    '_includes/note.html': '<div class="note">{{ include.text | markdownify }} {{ include.who }}</div>',
    '_posts/2020-01-02-first.md': page('tags: one two\nredirect_from: [/old/, /older.html]', 'Start.\n\nRest.'),
    '_posts/2020-03-05-late.md': page('date: 2020-03-04 22:30:00 -0500\ncategory: Clay'),
    '_posts/2020-03-06-bare-time.md': page('date: 2020-03-06 02:00:00'),
    '_posts/2020-03-07-short-time.md': page('date: 2020-03-07 02:00'),
    '_posts/2020-03-08-odd-time.md': page('date: 2020-03-09 18:30:22 2020 -0800'),
    '_posts/deep/2020-4-1-No Front Matter.markdown': 'Plain.\n',
    '_posts/2020-05-01-liquid.md': page('title: Liquid', LIQUID),
    '_posts/part.txt': 'Beside {{ page.slug }}.',
    '_posts/2020-06-01-parts.md': page(
      'slug: Own Slug\ncategories: [Salt Fire]\npermalink: /:slugified_categories/:short_year/:i_month/:long_month/:y_day/:week/:short_day/:slug/:title',
    ),
    '_posts/2020-07-01-unpublished.md': page('published: false'),
    '_posts/2999-01-01-future.md': page(),
    '_posts/undated.md': page(),
    '_drafts/idea.md': page(),
    'notes/_posts/2020-02-01-kiln.md': page('categories: gas wood'),
    'notes/_posts/hidden/2020-02-02-plan.md': page(),
    '_glazes/ash.md': page('rank: 2\nfire: high'),
    '_glazes/tin.md': page('rank: 1\nfire: high'),
    '_glazes/tile.txt': 'Tile',
    '_tools/rib.md': page(),
    '_tools/wire.md': page(),
    '_people/potter.md': page(),
    '_pages/visit.md': page('permalink: /visit', '[about](../about.md#top) [map](../files/map.pdf)'),
    '_other/skipped.md': page(),
    'private/diary.md': page(),
    'files/map.pdf': 'PDF',
    'files/a b.png': 'PNG',
    'files/map.bak': 'Old',
    'README.md': '# Read me\n',
    'about.md': page('render_with_liquid: false', 'Shown: {{ site.title }}'),
    'kramdown.md': page('', KRAMDOWN),
    'moved.md': page('redirect_to: https://example.com/new', 'Gone.'),
    'index.html': page(
      '',
      '{% for post in site.posts reversed limit: 20 %}<a href="{{ post.url }}">{{ post.title }}</a>{% endfor %}{{ site.posts.last.excerpt }}',
    ),
  },
}

/** A site with a source folder, a folder of collections and some style of permalinks. */
export const styled = (permalink) => ({
  files: {
    '_config.yml': `source: src\ncollections_dir: all\npermalink: ${permalink}\nfuture: true\ncollections: { docs: { output: true } }\ndefaults: [{ values: { layout: bare } }]`,
    'src/all/_posts/2021-01-03-Raku.md': page('category: Fire'),
    'src/all/_posts/2999-01-01-soon.md': page(),
    'src/all/_docs/a/b.md': page(),
    'src/_posts/2020-01-01-outside.md': page(),
    'src/wait....md': page(),
    'src/order.md': page('permalink: /order.php'),
    'src/shop/index.md': page(),
    'src/shop/cups.html': page(),
  },
})
