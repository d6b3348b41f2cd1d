export { xpath, type XPathOptions } from './rules/xpath.js'
