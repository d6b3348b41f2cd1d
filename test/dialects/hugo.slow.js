import { expect, test } from 'vitest'
import { findHugo } from '../bench/hugo.js'
import { builtBothWays } from './compare.js'
import * as sites from './sites/hugo.js'

const { program } = findHugo()
const templates = { 'layouts/all.html': '{{ if .File }}<main>{{ .Content }}</main>{{ end }}' }

test.for(Object.keys(sites))('%s is what Hugo builds', async (name) => {
  const command = [program, '--destination', 'out']
  const { theirs, ours } = await builtBothWays('hugo', sites[name], { command, templates, ignores: /\.xml$|^en\// })
  expect(ours).toEqual(theirs)
})
