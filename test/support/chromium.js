import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const MAC = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'

/** The browser to test in: `CHROMIUM`, or else the first that is installed. */
export function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  return [process.env.CHROMIUM, ...onPath, MAC].find((file) => file && existsSync(file))
}

/** Starts the browser. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core')
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update']
  return chromium.launch({ executablePath: findChromium(), args })
}

/** A tab that reaches only this machine, and lists in `failures` the local requests and the scripts that failed. */
export async function newPage(browser, options) {
  const page = await browser.newPage(options)
  const isLocal = (url) => !/^https?:/.test(url) || /^http:\/\/(localhost|127\.0\.0\.1)[:/]/.test(url)
  page.failures = []
  await page.route(
    (url) => !isLocal(url.href),
    (route) => route.abort(),
  )
  page.on(
    'response',
    (response) => response.status() >= 400 && page.failures.push(`${response.status()} ${response.url()}`),
  )
  page.on('pageerror', (error) => page.failures.push(error.message))
  return page
}
