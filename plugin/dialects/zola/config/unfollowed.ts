import type { Unfollowed } from '../../shared/unfollowed.js'

/** Those of Zola's settings, with their defaults. Before 0.22 the ones for code were not in `highlighting`. */
export const UNFOLLOWED: Unfollowed = {
  'code is shown as the `highlight` option says': {
    'markdown.highlighting': undefined,
    'markdown.highlight_code': false,
    highlight_code: false,
  },
  'headings get no links to themselves': { 'markdown.insert_anchor_links': 'none' },
  'images get no `loading` or `decoding` from it': { 'markdown.lazy_async_image': false },
  'all of `static` is published, if that is the `publicDir`': { ignored_static: [] },
}
