// Serves the same pages with no Vite, and prints the answers to the paths that it is given.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { toHtml } from 'creasework'
import * as pages from './site/pages.js'

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost')
  response.end(toHtml(pages[pathname.slice(1)](searchParams.get('order'))))
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const answers = process.argv
  .slice(2)
  .map(async (path) => (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).text())
console.log(JSON.stringify(await Promise.all(answers)))
server.close().closeAllConnections()
