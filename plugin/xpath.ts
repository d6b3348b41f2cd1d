export { xpath, type XPathOptions } from './select/xpath/xpath.js'
