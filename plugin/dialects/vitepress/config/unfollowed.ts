import type { Unfollowed } from '../../shared/unfollowed.js'

/** Those of VitePress's settings, with their defaults. */
export const UNFOLLOWED: Unfollowed = {
  'it is code, which is never run': {
    transformPageData: undefined,
    transformHtml: undefined,
    postRender: undefined,
    'markdown.config': undefined,
    'markdown.preConfig': undefined,
    'markdown.anchor.permalink': undefined,
    'markdown.anchor.getTokensText': undefined,
  },
  'code is shown as the `highlight` option says': {
    'markdown.theme': undefined,
    'markdown.highlight': undefined,
    'markdown.languages': [],
    'markdown.languageAlias': {},
    'markdown.defaultHighlightLang': undefined,
    'markdown.codeTransformers': [],
    'markdown.shikiSetup': undefined,
  },
  'links and images get no attributes from it': {
    'markdown.externalLinks': undefined,
    'markdown.image.lazyLoading': false,
  },
  'Markdown is read as by default': {
    'markdown.html': true,
    'markdown.quotes': '“”‘’',
    'markdown.gfmAlerts': true,
    'markdown.emoji': undefined,
    'markdown.frontmatter': undefined,
    'markdown.component': undefined,
    'markdown.anchor.level': 1,
    'markdown.attrs.leftDelimiter': '{',
    'markdown.attrs.rightDelimiter': '}',
    'markdown.attrs.allowedAttributes': [],
    'markdown.toc.pattern': undefined,
    'markdown.toc.listTag': 'ul',
    'markdown.toc.format': undefined,
  },
}
