/** In bytes. The page tests it too, so as not to send what would be refused. */
export const LARGEST_PICTURE: number = 25 * 2 ** 20

/** What is said of a larger one. */
export const TOO_LARGE = 'That file is over 25 MB.'
