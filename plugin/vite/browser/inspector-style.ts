/** The inspector's CSS. It lives in a shadow root, where it cannot meet the page's. */
export const INSPECTOR_STYLE = `
:host { all: initial !important }
* { box-sizing: border-box }
.box, .outline { position: fixed; z-index: 2147483645; pointer-events: none; border-radius: 3px }
.box { outline: 2px solid #e4572e; background: #e4572e18 }
.outline.filled { outline: 2px solid #12a150; background: #12a15012 }
.outline.sample { outline: 2px dashed #d08700; outline-offset: -1px }
.panel, .bar { position: fixed; z-index: 2147483646; border-radius: 8px; background: #1b1d24; color: #f3f1ec;
  box-shadow: 0 6px 24px #0006, 0 0 0 1px #fff2; font: 13px/1.6 ui-monospace, 'DejaVu Sans Mono', monospace }
.panel { display: grid; grid-template-columns: auto auto; gap: 2px 14px; max-width: min(44rem, 96vw); padding: 10px 14px }
.panel strong { grid-column: span 2; color: #ffb59c }
.panel:empty, [hidden] { display: none }
.name { color: #a9adbb }
.bar { right: 12px; bottom: 12px; display: flex; flex-wrap: wrap; gap: 14px; align-items: center; padding: 6px 14px; font-family: system-ui, sans-serif }
.bar { pointer-events: none } .bar button, .bar label { pointer-events: auto }
.bar.faint { opacity: 0.35 }
.bar.moved { top: 12px; bottom: auto }
.bar .filled { color: #5fdd9a } .bar .sample { color: #f5c155 }
button { padding: 0; border: 0; background: none; color: #9ecbff; font: inherit; text-align: left; cursor: pointer }
button:hover, button:focus-visible { text-decoration: underline }
code { margin-left: 10px; color: #5fdd9a; font: inherit }
label { cursor: pointer }
`
