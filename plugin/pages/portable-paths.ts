/** Names that Windows keeps for devices, with any extension. */
export const DEVICE_NAME = String.raw`(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9\xB9\xB2\xB3])`

const REFUSED_BY_WINDOWS = new RegExp(String.raw`(?:^|/)${DEVICE_NAME} *(?:[./]|$)|[. ](?:/|$)|[:*?"<>|]`, 'i')

/** The first name in a path that Windows refuses for a file or a folder. */
export function nameRefusedByWindows(path: string): string | undefined {
  return REFUSED_BY_WINDOWS.test(path) ? path.split('/').find((name) => REFUSED_BY_WINDOWS.test(name)) : undefined
}

/**
 * The groups of paths that are one on a disk that ignores case and Unicode normalisation. Only `unusual` paths are
 * folded: `has` answers for all the others, which must be in lower-case ASCII.
 */
export function twinPaths(unusual: Iterable<string>, has: (path: string) => boolean): string[][] {
  const groups = new Map<string, string[]>()
  for (const path of unusual) {
    // By way of capitals, since a letter such as sigma has two small forms.
    const folded = path.toUpperCase().toLowerCase().normalize()
    // The file `LICENSE` and the folder of the page `/license/` are twins too.
    const key = folded.replace(/\/index\.html$/, '')
    const group = groups.get(key) ?? [key, `${key}/index.html`].filter(has)
    if (!group.includes(path)) group.push(path)
    groups.set(key, group)
  }
  return [...groups.values()].filter((group) => group.length > 1)
}
