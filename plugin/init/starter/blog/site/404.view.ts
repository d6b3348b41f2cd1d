import { view } from 'creasework'
import layout from '../layouts/404.html'
import { frame } from './common.js'

export default view({ url: '/404.html', layout, rules: frame('/404.html', 'Page not found') })
