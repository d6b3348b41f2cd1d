const yaml = (fields, body) => `---\n${fields}\n---\n${body}\n`
const toml = (fields, body) => `+++\n${fields}\n+++\n${body}\n`

/**
 * For plain Markdown and for each generator: how a small site is written. `config` takes the site's name, and a folder
 * that it is to exclude. `post` gives a post's path and text. `files` is the folder of its static files.
 */
export const GENERATORS = {
  plain: {
    content: '',
    config: () => ({}),
    post: (slug, body, isDraft) => [`${slug}.md`, yaml(`title: T ${slug}\ndate: 2020-01-02\ndraft: ${isDraft}`, body)],
  },
  hugo: {
    content: 'content/',
    files: 'static/',
    config: (name, hidden) => ({ 'hugo.toml': `title = "${name}"\nignoreFiles = ["/${hidden}/"]\n` }),
    post: (slug, body, isDraft) => [
      `content/${slug}.md`,
      yaml(`title: T ${slug}\ndate: 2020-01-02\naliases: ["/was-${slug}/"]\ndraft: ${isDraft}`, body),
    ],
  },
  jekyll: {
    content: '',
    config: (name, hidden) => ({ '_config.yml': `title: "${name}"\npermalink: /:title/\nexclude: [${hidden}]\n` }),
    post: (slug, body, isDraft) => [
      isDraft ? `_drafts/${slug}.md` : `_posts/2020-01-02-${slug}.md`,
      yaml(`title: T ${slug}`, body),
    ],
  },
  zola: {
    content: 'content/',
    files: 'static/',
    config: (name, hidden) => ({
      'config.toml': `base_url = "https://example.org"\ntitle = "${name}"\nignored_content = ["**/${hidden}/*"]\n`,
    }),
    post: (slug, body, isDraft) => [
      `content/${slug}.md`,
      toml(`title = "T ${slug}"\ndate = 2020-01-02\ndraft = ${isDraft}`, body),
    ],
  },
  eleventy: {
    content: '',
    config: (_name, hidden) => ({ 'eleventy.config.js': 'export default () => {}', '.eleventyignore': hidden }),
    post: (slug, body, isDraft) => [`${slug}.md`, yaml(`title: T ${slug}\ndate: 2020-01-02\ndraft: ${isDraft}`, body)],
  },
  mkdocs: {
    content: 'docs/',
    config: (name, hidden) => ({
      'mkdocs.yml': `site_name: "${name}"\nexclude_docs: ${hidden}/\ndraft_docs: "*.draft.md"\n`,
    }),
    post: (slug, body, isDraft) => [`docs/${slug}${isDraft ? '.draft' : ''}.md`, `# T ${slug}\n\n${body}\n`],
  },
  vitepress: {
    content: 'docs/',
    files: 'docs/public/',
    config: (name, hidden) => ({
      'docs/.vitepress/config.js': `export default { title: "${name}", srcExclude: ['${hidden}/**', '*.draft.md'] }`,
    }),
    post: (slug, body, isDraft) => [`docs/${slug}${isDraft ? '.draft' : ''}.md`, `# T ${slug}\n\n${body}\n`],
  },
}

/** The sources of a site with two posts. */
export function smallSite(generator, name = 'Kiln Notes') {
  const { config, post } = GENERATORS[generator]
  const posts = ['ash', 'birch'].map((slug) => post(slug, `The ${slug} burns well.`, false))
  return { ...config(name, 'private'), ...Object.fromEntries(posts) }
}

const framed = (main) => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Inkwell</title></head>
<body><header><a class="brand" href="index.html">Inkwell</a></header>
<main>${main}</main>
<footer><p>© Inkwell</p></footer></body></html>`
const TEXT = '<p>Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor incididunt.</p>\n'
const DATE = '<p class="meta"><time>May 1, 2021</time></p>'
const teaser = (title) => `<article class="teaser"><h2><a href="post.html">${title}</a></h2>${DATE}${TEXT}</article>`

/** A theme with a list and a post. */
export const BLOG_THEME = {
  'index.html': framed(['Sample one', 'Sample two', 'Sample three'].map(teaser).join('\n')),
  'post.html': framed(
    `<article><h1>Sample one</h1>${DATE}<div class="entry-content">${TEXT.repeat(8)}</div></article>`,
  ),
}
