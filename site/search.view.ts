import { view } from 'creasework'
import layout from '../layouts/search.html'
import { frame } from './parts.js'

export default view({
  url: '/search/',
  layout,
  rules: frame('/search/', { title: 'Search', description: 'Search the manual and the blog.' }),
})
