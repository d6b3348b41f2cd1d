// A school's theme of 15 mock-ups, written as a Bootstrap theme is: deep, with many like elements and few own classes.
const KINDS = ['courses', 'teachers', 'events', 'notices', 'posts']
const PLAIN = ['about', 'contact', 'research', 'grants']
const WORDS = `paper fold crease valley mountain square corner edge layer flap point base crane sheet angle centre
diagonal pleat sink petal reverse open flat press turn shape model pattern line mark half`.split(/\s+/)

const RENAMED = {
  crumb: 'trail-end',
  newsletter: 'signup',
  'card-title': 'tile-heading',
  'card-date': 'when',
  'navbar-nav': 'main-menu',
  prose: 'copy',
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n')
const words = (count, seed) =>
  Array.from({ length: count }, (_, index) => WORDS[(seed * 7 + index * (seed + 3)) % WORDS.length]).join(' ')
const nest = (classes, inner) => classes.reduceRight((html, name) => `<div class="${name}">\n${html}\n</div>`, inner)
const section = (name, inner) => `<section class="section ${name}">\n${nest(['container', 'row'], inner)}\n</section>`
const link = (name, classes) => `<a class="${classes}" href="${name}.html">${name}</a>`
const links = (names, item, classes) =>
  names.map((name) => `<li class="${item}">${link(name, classes)}</li>`).join('\n')

const SOCIAL = `<ul class="list-inline">\n${times(
  4,
  (index) =>
    `<li class="list-inline-item mx-0"><a class="d-inline-block p-2 text-color" href="https://example.org/${index}"><i class="icon-social-${index}"></i></a></li>`,
)}\n</ul>`

const HEADER = `<header class="fixed-top header">
${nest(['top-header py-2 bg-white', 'container', 'row no-gutters', 'col-lg-12 text-center'], `<a class="text-color mr-3" href="tel:123"><strong>Call</strong> 123</a>\n${SOCIAL}\n<ul class="list-inline">${links(PLAIN, 'list-inline-item', 'text-uppercase text-color p-sm-2 py-2 px-0 d-inline-block')}</ul>`)}
${nest(['navigation w-100', 'container', 'collapse navbar-collapse'], `<ul class="navbar-nav ml-auto text-center">\n${links(['index', ...KINDS], 'nav-item', 'nav-link')}\n<li class="nav-item dropdown"><ul class="dropdown-menu">${links([...KINDS, ...PLAIN], 'py-1', 'dropdown-item')}</ul></li>\n</ul>`)}
</header>`

const field = (index) =>
  nest(
    ['col-12'],
    `<input type="text" class="form-control mb-3" name="field-${index}" placeholder="${words(2, index)}">`,
  )

const DIALOGS = times(2, (index) =>
  nest(
    ['modal fade', 'modal-dialog modal-lg', 'modal-content rounded-0 border-0 p-4', 'modal-body'],
    `<h3>${words(1, index)}</h3>\n<form class="row">\n${times(4, field)}\n<button class="btn btn-primary">Send</button>\n</form>`,
  ),
)

const column = (index) =>
  nest(
    ['col-lg-2 col-md-3 col-sm-4 col-6 mb-5 mb-md-0'],
    `<h4 class="text-white mb-5">${words(1, index)}</h4>\n<ul class="list-unstyled">\n${links(PLAIN, 'mb-3', 'text-color')}\n</ul>`,
  )

const FOOTER = `<footer>
${nest(['newsletter', 'container', 'row', 'col-md-9 ml-auto bg-primary py-5'], `<h3 class="text-white">Subscribe</h3>\n<form>${field(9)}</form>`)}
${nest(['footer bg-footer section border-bottom', 'container', 'row'], times(5, column))}
${nest(['copyright py-4 bg-footer', 'container', 'row'], `<p class="mb-0">The theme's makers</p>\n${SOCIAL}`)}
</footer>`

const card = (kind, index) =>
  nest(
    ['col-lg-4 col-sm-6 mb-5', 'card p-0 border-primary rounded-0 hover-shadow'],
    `<img class="card-img-top rounded-0" src="https://example.org/${kind}-${index}.jpg" alt="">
<div class="card-body">
<ul class="list-inline mb-2"><li class="list-inline-item card-date"><i class="icon-calendar mr-1 text-color"></i>14 March</li></ul>
<a href="${kind}-single.html"><h4 class="card-title">${words(3, index + kind.length)}</h4></a>
<p class="card-text mb-4">${words(20, 1)}</p>
<a href="${kind}-single.html" class="btn btn-primary btn-sm">Read more</a>
</div>`,
  )

const cards = (kind, count) =>
  section(
    kind,
    times(count, (index) => card(kind, index)),
  )

const features = (count) =>
  section(
    'bg-gray',
    times(count, (index) =>
      nest(
        ['col-sm-6 mb-xl-5 mb-lg-3 mb-4 text-center text-sm-left', 'media', 'media-body'],
        `<i class="icon-book mb-4 feature-icon"></i>\n<h3 class="mb-4">${words(2, index)}</h3>\n<p>${words(45, index)}</p>`,
      ),
    ),
  )

const fact = (name) =>
  nest(
    ['col-xl-2 d-flex align-items-center'],
    `<i class="icon-${name} text-primary mr-2"></i><div class="text-left"><h6 class="mb-0">${name}</h6><p class="mb-0">Some ${name}</p></div>`,
  )

const details = (title) =>
  section(
    'details',
    `${nest(['col-xl-3 col-sm-6 mb-4'], `<h2>${title}</h2>`)}
${['day', 'fee', 'place'].map(fact).join('\n')}
${nest(['col-xl-3 text-sm-right'], '<a href="contact.html" class="btn btn-primary">Apply now</a>')}
${nest(
  ['col-12 mb-4 prose'],
  times(6, (index) => `<h3>${words(2, index)}</h3>\n<p>${words(90, index)}</p>`),
)}`,
  )

const page = (title, main) => `<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title>The theme</title></head>
<body>
${HEADER}
${DIALOGS}
${section('page-title overlay', `<ul class="list-inline mb-2">${links(['index'], 'list-inline-item', 'h2')}<li class="list-inline-item text-white h3 crumb">${title}</li></ul>`)}
${main}
${FOOTER}
</body>
</html>
`

/** The mock-ups, by their paths in a project. */
export function theme() {
  const pages = [
    ['index', page('Home', features(8) + KINDS.map((kind) => cards(kind, 6)).join('\n'))],
    ...PLAIN.map((name) => [name, page(words(2, name.length), features(18))]),
    ...KINDS.flatMap((kind) => [
      [kind, page(`Our ${kind}`, cards(kind, 12))],
      [`${kind}-single`, page('Wet folding', details('Wet folding') + features(10) + cards(kind, 3))],
    ]),
  ]
  return Object.fromEntries(pages.map(([name, html]) => [`layouts/${name}.html`, html]))
}

/** The theme's next version: six classes renamed and new wrappers on every page, and one more section for a course. */
export function redesignedTheme() {
  const added = section(
    'details',
    '<h2>What parents say</h2>\n<a href="about.html" class="btn btn-primary">All reviews</a>',
  )
  const rename = (list) => list.replace(/\S+/g, (name) => RENAMED[name] ?? name)
  const redesign = (path, html) =>
    (path.endsWith('courses-single.html') ? html.replace('<section class="section courses">', `${added}\n$&`) : html)
      .replace(/(?<= class=")[^"]*/g, rename)
      .replace(/<section[^]*?<\/section>/g, '<div class="band">\n$&\n</div>')
      .replace(/<img[^>]*>/g, '<figure class="ratio">$&</figure>')
  return Object.fromEntries(Object.entries(theme()).map(([path, html]) => [path, redesign(path, html)]))
}
