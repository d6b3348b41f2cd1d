/** The notes that the config of a new site makes errors, so the code that is written for it must never raise them. */
export const RAISED_NOTES: readonly string[] = ['dead-member', 'many-matches']
