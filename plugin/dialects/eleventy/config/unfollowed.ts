import type { Unfollowed } from '../../shared/unfollowed.js'

/** Those of Eleventy's calls, by their first argument, and of markdown-it's options, with their defaults. */
export const UNFOLLOWED: Unfollowed = {
  'it is code, which is never run': {
    addTransform: undefined,
    addPreprocessor: undefined,
    addMarkdownHighlighter: undefined,
  },
  'front matter and data files are read as by default': {
    setFrontMatterParsingOptions: undefined,
    setDataFileSuffixes: undefined,
    setDataDeepMerge: true,
    setDynamicPermalinks: true,
  },
  'templates are read as by default': {
    setLiquidParameterParsing: 'legacy',
    setNunjucksEnvironmentOptions: undefined,
    trimTagLeft: false,
    trimTagRight: false,
    trimOutputLeft: false,
    trimOutputRight: false,
    timezoneOffset: undefined,
  },
  'Markdown is read as by default': { quotes: '“”‘’', langPrefix: 'language-' },
}
