import { collection, taxonomy, type Entry } from 'creasework'

export const posts = await collection('posts')
export const pages = await collection('pages', { url: (page) => `/${page.slug}/` })
export const tags = taxonomy(posts, (post) => post.data.tags)
export const feedUrl = '/feed.xml'
export const warnsOfNoTitle = true

export const tagsOf = (post: Entry) => tags.filter(({ items }) => items.includes(post))
export const summaryOf = (post: Entry) => post.data.description ?? String(post.excerpt)
export const authorOf = (post: Entry) => post.data.author
export const coverOf = (post: Entry) => post.data.cover?.toString()
