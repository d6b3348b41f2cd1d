import { view } from 'creasework'
import layout from '../layouts/404.html'
import { sharedParts } from './parts.js'

export default view({
  url: '/404.html',
  layout,
  rules: sharedParts('/404.html', { title: 'Page not found', description: 'There is no page at this address.' }),
})
