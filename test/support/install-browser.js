import { aptInstall } from './apt.js'
import { findChromium } from './chromium.js'

if (!findChromium())
  aptInstall(
    ['chromium', 'fonts-liberation'],
    'The tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.',
  )
