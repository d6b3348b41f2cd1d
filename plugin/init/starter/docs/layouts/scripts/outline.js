// Marks the link to the section that is being read.
{
  const headingOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)))

  const sectionAmong = (links) => {
    const topOf = (link) => headingOf(link).getBoundingClientRect().top
    const page = document.documentElement
    // The last headings of a page never reach the top, so there the one that was asked for wins.
    if (scrollY + innerHeight >= page.scrollHeight - 2) {
      const asked = links.find((link) => link.hash === location.hash && topOf(link) >= 0)
      return asked ?? links.at(scrollY > 0 ? -1 : 0)
    }
    // A link to a heading brings it this far from the top. styles/base.css sets one of the two at a time.
    const padding = parseFloat(getComputedStyle(page).scrollPaddingTop)
    const line = padding + parseFloat(getComputedStyle(document.querySelector('main')).scrollMarginTop) + 24
    return links.findLast((link) => topOf(link) <= line) ?? links[0]
  }

  const mark = () => {
    const links = [...document.querySelectorAll('.outline a')]
    // A heading in a closed tab has no place on the page.
    const current = sectionAmong(links.filter((link) => headingOf(link)?.offsetParent))
    for (const link of links) link.ariaCurrent = link === current ? 'location' : null
    const outline = current?.closest('.outline')
    if (outline) outline.scrollTop = current.offsetTop - outline.clientHeight / 2
  }

  for (const type of ['scroll', 'resize', 'hashchange']) addEventListener(type, mark, { passive: true })
  mark()
}
