import { h, toXml } from '../../lib/index.js'

const ROW = 30
const BAR = { left: 100, width: 200 }
const PANEL = 380

/** An SVG with a bar per generator, for time and for memory. */
export function chartOf(title, results) {
  const rows = Object.entries(results)
  const panel = (index, heading, key, show) => {
    const most = Math.max(...rows.map(([, result]) => result[key]))
    const bars = rows.map(([name, result], row) => {
      const [y, width] = [70 + row * ROW, Math.round((BAR.width * result[key]) / most)]
      return [
        h('text', { x: BAR.left - 10, y: y + 15, 'text-anchor': 'end' }, name),
        h('rect', { x: BAR.left, y, width, height: 20, rx: 2, fill: row === 0 ? '#c8431f' : '#a8adb8' }),
        h('text', { x: BAR.left + width + 8, y: y + 15 }, show(result[key])),
      ]
    })
    return h(
      'g',
      { transform: `translate(${index * PANEL})` },
      h('text', { x: BAR.left, y: 58, fill: '#555' }, heading),
      bars,
    )
  }
  const [width, height] = [2 * PANEL, 80 + rows.length * ROW]
  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'sans-serif',
    'font-size': 14,
  }
  const svg = h(
    'svg',
    frame,
    h('rect', { width, height, rx: 8, fill: '#fff' }),
    h('text', { x: 16, y: 28, 'font-weight': 'bold' }, title),
    panel(0, 'Time', 'seconds', (seconds) => `${seconds.toFixed(2)} s`),
    panel(1, 'Peak memory', 'megabytes', (megabytes) => `${megabytes.toFixed(0)} MB`),
  )
  return `${toXml(svg)}\n`
}
