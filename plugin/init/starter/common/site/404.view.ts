import { view } from 'creasework'
import layout from '../layouts/404.html'
import { frame } from './frame.js'

export default view({ url: '/404.html', layout, rules: frame('Page not found') })
