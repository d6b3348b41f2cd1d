import { collection, taxonomy } from 'creasework'
import { z } from 'zod'

const page = z.object({ title: z.string(), description: z.string() })

const docs = await collection('../docs', { schema: page.extend({ order: z.number() }) })

/** The manual, from the same files that the repository shows. */
export const chapters = docs.toSorted((a, b) => a.data.order - b.data.order)

export const posts = await collection('posts', {
  schema: page.extend({ tags: z.array(z.string()) }),
  url: (post) => `/blog/${post.slug}/`,
})

export const tags = taxonomy(posts, (post) => post.data.tags, { url: '/blog/tags/' })

export type Post = (typeof posts)[number]
