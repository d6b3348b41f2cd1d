const LABEL_WORDS =
  'posted|published|written|updated|filed|tagged|post|by|on|in|at|under|with|and|as|tags?|topics?|categor(?:y|ies)|' +
  'author|date|von|am|par|le|por|el'

/** Words and signs that stand between fields, such as "Posted by". */
export const LABEL: RegExp = new RegExp(`^(?:[^\\p{L}\\p{N}]|\\b(?:${LABEL_WORDS})\\b)*$`, 'iu')
/** The text of a link from a teaser to its post. */
export const READ_MORE: RegExp =
  /^\W*(?:(?:read|continue|keep|view|see|learn|full)\b[a-z ]{0,18}|more|details|weiterlesen|lire la suite|leer más)\W*$/i
/** A figure that only the sample has: its comments, its likes or its time to read. */
export const COUNTER: RegExp =
  /^\W*(?:(?:[\d.,]+k?|no|one)\s*(?:comments?|likes?|views?|shares?|replies|responses?|min\w*\.?(?: to)?(?: read\w*)?)?|(?:leave a |add a )?comments?\W*\d*|\d+:\d+\s*(?:[ap]m)?)\W*$/i
/** What a designer calls the page of a post, in place of a title. */
export const PAGE_NAME: RegExp =
  /^(?:(?:single|sample|standard|blog|news|post|article|details?|page)\W*){2,}$|^single$/i
/** The heading or the class of a box of posts. */
export const POST_BOX: RegExp =
  /\b(?:recent|latest|popular|related|featured|trending|top|more|other|similar) (?:blog )?(?:post|article|stor|news|entr|read|writing)|^(?:recent|popular|related|trending)$|you (?:may|might)|read next|from (?:the|our) blog/i
/** A control that leads to older posts, or onwards. */
export const ONWARD: RegExp = /\b(?:older|next|load more|more posts)\b|^[»›→>]+$|(?:angle|chevron|arrow) right/i
/** A control that leads to newer posts, or back. */
export const BACKWARD: RegExp = /\b(?:newer|prev|previous)\b|^[«‹←<]+$|(?:angle|chevron|arrow) left/i
/** What a link to a post's neighbour says beside its title. */
export const NEIGHBOUR: RegExp = /^\W*(?:prev|previous|next|older|newer)(?: (?:post|article|story|entry))?\W*$/i
/** The class of what names or shows an author. */
export const AUTHOR: RegExp = /\b(?:author|byline|user|writer|avatar|profile|bio)\b/
/** The class of tags and categories. */
export const TAGS: RegExp = /\b(?:tags?|tagcloud|categor(?:y|ies)|cats?|topics?|badge|chip|pill|kicker|keywords)\b/
/** The class of a subtitle or an excerpt. */
export const SUMMARY: RegExp =
  /\b(?:sub ?(?:title|heading|head)|standfirst|dek|excerpt|summary|desc|description|tagline)\b/
/** The class of the links to social sites. */
export const SHARING: RegExp = /\b(?:share|sharing|social)\b/
