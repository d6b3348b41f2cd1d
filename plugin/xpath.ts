// XPath. Import these from `creasework/xpath`. The details are in docs/pipelines.md#xpath.
export { xpath, type XPathOptions } from './select/xpath/xpath.js'
