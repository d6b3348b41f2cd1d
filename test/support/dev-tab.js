import { expect, onTestFinished } from 'vitest'
import { newPage } from './chromium.js'

/** A tab on a page of the dev server, once that has answered it. `opened` lists the base and the place of each call to the editor. */
export async function openTab(browser, url) {
  const page = await newPage(browser)
  onTestFinished(() => page.close())
  page.opened = []
  await page.route('**/__open-in-editor*', (route) => {
    const { pathname, searchParams } = new URL(route.request().url())
    page.opened.push(`${pathname.replace('__open-in-editor', '')} ${searchParams.get('file')}`)
    return route.fulfill()
  })
  let answeredAt
  page.on('websocket', (socket) => {
    const at = page.url()
    socket.on('framereceived', ({ payload }) => payload.includes('creasework:answer') && (answeredAt = at))
  })
  page.arrivesAt = (expected) => expect.poll(() => answeredAt).toBe(expected)
  await page.goto(url)
  await page.arrivesAt(url)
  await page.evaluate(() => (window.isSameLoad = true))
  page.shows = (selector, expected) => expect.poll(() => page.textContent(selector).catch(() => '')).toContain(expected)
  page.has = (selector, count) => expect.poll(() => page.locator(selector).count()).toBe(count)
  page.isSameLoad = () => page.evaluate(() => window.isSameLoad === true)
  return page
}
