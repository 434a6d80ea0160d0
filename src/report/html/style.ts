/** The look of every report. Drawings use its variables, and so follow light, dark and print. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fff; --panel: #f5f6f8; --line: #d9dde3; --ink: #1c2128; --faint: #5c6672;
  --good: #16786c; --bad: #c4431c; --open: #9a7400; --plain: #3566b8;
  --mono: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #14171c; --panel: #1d2229; --line: #363e49; --ink: #e3e7ec; --faint: #9aa5b2;
    --good: #4bbfae; --bad: #f58760; --open: #dcb944; --plain: #7ea9f2;
  }
}
.good { --tone: var(--good); --fill: #2b8c80; } .bad { --tone: var(--bad); --fill: #e58562; }
.open { --tone: var(--open); --fill: #ecc94b; } .plain { --tone: var(--plain); --fill: #5583cf; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 1080px; margin: 0 auto; padding: 40px clamp(14px, 4vw, 40px) 56px; }
header { border-left: 5px solid var(--tone); padding: 2px 0 2px 20px; }
header, p, li { overflow-wrap: anywhere; }
header p { margin: 6px 0 0; }
h1 { margin: 4px 0 0; font-size: clamp(21px, 4vw, 28px); line-height: 1.25; font-weight: 650; }
h2 { margin: 0 0 4px; font-size: 18px; font-weight: 650; break-after: avoid; }
h3 { margin: 20px 0 4px; font-size: 15px; }
section, main > details { margin-top: 44px; }
p > code, td > .note { white-space: nowrap; }
code, pre, .run, td.name { font-family: var(--mono); font-size: 13px; }
pre { margin: 10px 0 0; padding: 14px 16px; background: var(--panel); border-radius: 8px; }
summary { cursor: pointer; }
.run, .about, .note, figcaption, summary, th, dt, output { color: var(--faint); }
.about { margin: 0 0 14px; break-after: avoid; }
.scrolls { overflow-x: auto; }
figure { margin: 14px 0 0; break-inside: avoid; }
figcaption { margin-top: 8px; font-size: 13px; }
svg { display: block; }
.legend { display: inline-flex; flex-wrap: wrap; gap: 2px 18px; margin-right: 18px; }
.legend > ::before, .totals [class]:not([class='']) > dt::before {
  content: ''; display: inline-block; width: 10px; height: 10px; margin-right: 7px;
  border-radius: 3px; background: var(--fill);
}
.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; margin: 28px 0 0; }
.totals > div { padding: 14px 16px; background: var(--panel); border-radius: 8px; overflow-wrap: anywhere; }
.totals dd { margin: 0; font-size: 24px; font-weight: 650; }
.totals .long { font-size: 14px; padding: 7px 0; }
.totals dt, .totals .note { font-size: 13px; font-weight: 400; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: 6px 12px; text-align: left; border-bottom: 1px solid var(--line); }
th { font: 600 13px/20px system-ui, sans-serif; white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
td.good, td.bad, td.open { color: var(--tone); }
.bar { display: flex; min-width: 110px; height: 12px; }
.bar > span { min-width: 2px; background: var(--fill); }
td:has(.bar) { width: 28%; }
.plot { width: 100%; min-width: 760px; }
.plot text { fill: var(--faint); font-size: 12px; }
.plot .heading { fill: var(--ink); font-size: 13px; }
.plot line { stroke: var(--line); }
.plot rect { fill: var(--fill); }
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; margin-bottom: 10px; }
.controls input { flex: 1 1 200px; }
.controls output { min-width: 150px; text-align: right; font-size: 13px; }
input, select {
  max-width: 100%; padding: 7px 10px; font: inherit; font-size: 14px; color: inherit;
  background: var(--paper); border: 1px solid var(--line); border-radius: 6px;
}
.window { overflow: auto; border: 1px solid var(--line); border-radius: 8px; overflow-anchor: none; }
.window table { position: sticky; top: 0; table-layout: fixed; min-width: 900px; }
.window th { background: var(--panel); }
.window :is(th, td) { height: 30px; padding-block: 0; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.window tbody tr:hover { background: var(--panel); cursor: pointer; }
.chosen { white-space: pre-wrap; overflow-wrap: anywhere; }
.chosen:empty { display: none; }
@media (max-width: 800px) {
  .bar { min-width: 48px; }
  .scrolls :is(th, td) { padding-inline: 6px; }
  .scrolls th, td > .note { white-space: normal; }
  section > pre { white-space: pre-wrap; }
}
@media print {
  main { max-width: none; padding: 0; }
  svg, .plot { min-width: 0; max-width: 100%; height: auto; }
  .controls :is(input, select), details:not([open]) { display: none; }
  .window { max-height: none !important; overflow: visible; }
  .window > div { height: auto !important; }
  .window table { position: static; min-width: 0; }
  .window :is(th, td) { padding-inline: 4px; font-size: 11px; }
  .window td, pre { white-space: pre-wrap; overflow-wrap: anywhere; }
}
`;
