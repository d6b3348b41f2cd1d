import { expect, inject, test } from 'vitest'
import { builtBothWays } from './compare.js'
import { based } from './sites/fine-points.js'
import * as own from './sites/hugo.js'

const sites = { ...own, based: based.hugo }
const templates = { 'layouts/all.html': '{{ if .File }}<main>{{ .Content }}</main>{{ end }}' }

test.for(Object.keys(sites))('%s is what Hugo builds', async (name) => {
  const command = [inject('hugo'), '--destination', 'out']
  const { theirs, ours } = await builtBothWays('hugo', sites[name], { command, templates, ignores: /\.xml$|^en\// })
  expect(ours).toEqual(theirs)
})
