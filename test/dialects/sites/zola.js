/** A file with TOML front matter. */
export const page = (matter = '', body = '') => `+++\n${matter}\n+++\n${body}`

/** A site of some files in `content/`, with some more lines of configuration. */
export const siteOf = (content, config = '', others = {}) => ({
  folder: 'content',
  files: {
    'config.toml': `base_url = "https://example.org/pots"\n${config}`,
    ...Object.fromEntries(Object.entries(content).map(([path, text]) => [`content/${path}`, text])),
    ...others,
  },
})

/** URLs, withheld pages, assets, aliases and links. */
export const pottery = siteOf(
  {
    '_index.md': page('title = "Home"'),
    '_index.fr.md': page('title = "Accueil"'),
    'posts/_index.md': page('title = "Posts"\nsort_by = "date"\npage_template = "post.html"\naliases = ["journal"]'),
    'posts/cover.txt': 'cover',
    'posts/a.md': page(
      'date = 2020-03-04T22:30:00-05:00\nupdated = 2021-01-02\npath = "2020/kiln"\n' +
        'aliases = ["old/kiln", "/kiln.html"]\n[taxonomies]\ntags = ["clay", "fire"]\ncategories = ["Kilns"]',
      '[b](@/posts/b.md) [heat](@/posts/b.md#heat) [all](@/posts/_index.md) [fr](@/posts/b.fr.md) ' +
        '[up](../../posts/celadon/) [salt](@/Raw%20Clay/Salt%20Glaze.md)',
    ),
    'posts/b.md': page('date = 2999-01-01\nslug = "Celadon!"\ntemplate = "own.html"', '## Heat'),
    'posts/b.fr.md': page('date = 2020-01-01'),
    'posts/2019-05-06_first firing.md': '---\ntitle: First\n---\n',
    'posts/2018-01-02-trip/index.md': page('', '[map](map.pdf) ![Plan](more/plan.svg) [b](../celadon/#heat)'),
    'posts/2018-01-02-trip/index.fr.md': page('slug = "voyage"', '[carte](map.pdf)'),
    'posts/2018-01-02-trip/map.pdf': 'map',
    'posts/2018-01-02-trip/more/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'posts/2018-01-02-trip/costs.xlsx': 'ignored',
    'posts/2018-01-02-trip/map.pdf~': 'backup',
    'posts/undated.md': page('title = "Undated"'),
    'posts/draft/index.md': page('date = 2020-01-01\ndraft = true'),
    'posts/draft/sketch.txt': 'sketch',
    'posts/unrendered.md': page('date = 2020-01-01\nrender = false'),
    'posts/ignored.md': 'No front matter',
    'Raw Clay/Salt Glaze.md': page(),
    'Raw Clay/stray.txt': 'beside no section',
    'secret/_index.md': page('draft = true'),
    'secret/inner/_index.md': page(),
    'secret/inner/recipe.md': page(),
    'secret/recipe.txt': 'recipe',
    'bare/_index.md': page('render = false'),
    'bare/list.txt': 'list',
    'bare/Crème brûlée & Straße.md': page(),
    'bare/Синяя глина.md': page(),
    'news/_index.md': page('redirect_to = "latest"'),
    'latest/_index.md': page('redirect_to = "/posts/"'),
  },
  'ignored_content = ["*.{xlsx,ods}", "**/ignored.md"]\ntaxonomies = [{ name = "tags" }, { name = "categories" }]\n[languages.fr]',
)

/** Sections that sort their pages in several ways. */
export const handbook = siteOf({
  '_index.md': page('title = "Home"'),
  'wheel/_index.md': page('title = "Wheel"\nweight = 1\nsort_by = "weight"'),
  'wheel/a.md': page('title = "Trim"\nweight = 3'),
  'wheel/b/index.md': page('title = "Wedge"\nweight = 1'),
  'wheel/c/_index.md': page('title = "Throw"\nweight = 2'),
  'log/_index.md': page('title = "Log"\nweight = 2\nsort_by = "date"'),
  'log/a.md': page('title = "April"\ndate = 2020-04-01'),
  'log/2021/_index.md': page('transparent = true\nrender = false'),
  'log/2021/b.md': page('title = "May"\ndate = 2021-05-01'),
  'cones/_index.md': page('title = "All cones"\nweight = 3\nsort_by = "title"\nrender = false'),
  'cones/a.md': page('title = "Cone 10"\nweight = 1'),
  'cones/b.md': page('title = "cone 6"\nweight = 2'),
})
