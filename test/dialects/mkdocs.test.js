import { test } from 'vitest'
import { readSite } from './old-site.js'
import * as sites from './sites/mkdocs.js'
test('x', async () => {
  let s = ''
  for (const site of Object.values(sites)) {
    const r = await readSite('mkdocs', site.files, site)
    s += JSON.stringify([r.urls, r.menu, Object.keys(r.files), r.log]) + '\n'
    for (const e of Object.values(r.entries))
      s += `@${e.id} ${JSON.stringify(e.data)} ${e.aliases} ${e.date} ${e.html.replaceAll('\n', '¶')}\n`
  }
  ;(await import('node:fs')).writeFileSync('/tmp/oracle/mk-dump', s)
})
