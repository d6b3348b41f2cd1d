import type { Unfollowed } from '../../shared/unfollowed.js'

/** Those of Jekyll's settings and of kramdown's options, with their defaults. */
export const UNFOLLOWED: Unfollowed = {
  'files are read as the `encoding` option says': { encoding: 'utf-8' },
  'code is shown as the `highlight` option says': {
    highlighter: 'rouge',
    'kramdown.syntax_highlighter': 'rouge',
    'kramdown.syntax_highlighter_opts': {},
  },
  'punctuation is curled as in English': {
    'kramdown.smart_quotes': 'lsquo,rsquo,ldquo,rdquo',
    'kramdown.typographic_symbols': {},
  },
  'headings keep their levels and their usual ids': {
    'kramdown.header_offset': 0,
    'kramdown.auto_id_stripping': false,
    'kramdown.transliterated_header_ids': false,
  },
  'footnotes have their usual numbers, ids and links': {
    'kramdown.footnote_nr': 1,
    'kramdown.footnote_prefix': '',
    'kramdown.footnote_backlink': '&#8617;',
    'kramdown.footnote_backlink_inline': false,
  },
  'mathematics is left for MathJax': { 'kramdown.math_engine': 'mathjax' },
  'Markdown is read as by default': {
    'kramdown.parse_span_html': true,
    'kramdown.html_to_native': false,
    'kramdown.link_defs': {},
    'kramdown.remove_line_breaks_for_cjk': false,
    'kramdown.gfm_quirks': ['paragraph_end'],
  },
}
