import { spawnSync } from 'node:child_process'
import { collection, navigation, taxonomy } from 'creasework'
import { z } from 'zod'
import { components } from '../plugin/init/starter/docs/site/components.js'
import { rules } from './prose.js'

const page = z.object({ title: z.string(), description: z.string() })

// A shallow clone or an unpacked archive has no dates to give, and the warning would fail a strict build.
const git = spawnSync('git', ['rev-parse', '--is-shallow-repository'], { cwd: import.meta.dirname })
const gitDates = String(git.stdout).trim() === 'false'

/** The manual, from the same files that the repository shows. */
export const chapters = await collection('../docs', {
  schema: page.extend({ group: z.enum(['start', 'guides', 'reference']), order: z.number() }),
  gitDates,
  components,
  rules,
})

/** The files lie in one folder, so that a page keeps its URL when it changes groups. Here each group is a folder. */
export const contents = navigation(
  chapters.map(({ id, ...rest }) => ({ ...rest, id: `${rest.data.group}/${id === rest.data.group ? 'index' : id}` })),
)

export const posts = await collection('posts', {
  schema: page.extend({ tags: z.array(z.string()) }),
  url: (post) => `/blog/${post.slug}/`,
  components,
})

export const tags = taxonomy(posts, (post) => post.data.tags, { url: '/blog/tags/' })

export type Post = (typeof posts)[number]
