import { view } from 'creasework'
import { a, b, c } from './pages.js'

export default Object.entries({ '/a/': a, '/b/': b, '/c/': () => c(), '/c/reverse/': () => c('reverse') }).map(
  ([url, render]) => view({ url, render }),
)
