<style>
@raw
body { margin: 0 auto; padding: 1rem; max-width: 69rem; color: #222; background: #fff; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.25; margin: 1rem 0 .3rem; }
h2 { font-size: 1.3rem; margin: 2.2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1px solid #ccc; }
h3 { font-size: 1.05rem; margin: 1.5rem 0 .3rem; }
p, ul, dl, figcaption { max-width: 50rem; }
ul { padding-left: 1.2rem; }
li { margin: .3rem 0; }
a { color: #005a8e; }
nav { display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; margin-top: 1.5rem; padding: .7rem 1rem; background: #f4f4f4; font-size: .9rem; }
.muted, small, dt { color: #555; }
dl { display: grid; grid-template-columns: 9rem minmax(0, 1fr); gap: .2rem 1rem; margin: .5rem 0; font-size: .92rem; }
dd { margin: 0; white-space: pre-line; }
pre { padding: .7rem; background: #f4f4f4; font-size: .8rem; white-space: pre-wrap; }
.caption, figcaption { margin: 1.4rem 0 .4rem; font-size: .92rem; }
/* The shadows show only on a side that has more to scroll to. */
.scroll { overflow-x: auto; background: linear-gradient(to left, #fff 50%, #fff0) right/3rem 100% no-repeat local, linear-gradient(to left, #0004, #0000) right/.8rem 100% no-repeat; }
table { border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .25rem .55rem; border-bottom: 1px solid #e4e4e4; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid #222; vertical-align: bottom; }
.number, .marked { text-align: right; }
td.number, td.marked, td.label { white-space: nowrap; }
td.prose { min-width: 11rem; }
.marked { font-weight: 600; background: #d55e0022; }
small { font-weight: 400; }
table:has(th:nth-child(8)) small { display: block; }
tr > :first-child { position: sticky; left: 0; background: #fff; }
figure { margin: 0 0 1.5rem; }
.legend, .panels { display: flex; flex-wrap: wrap; }
svg { max-width: 100%; height: auto; overflow-wrap: normal; }
@media (max-width: 40rem) {
  h1 { font-size: 1.35rem; }
  dl { display: block; }
  dd { margin-bottom: .4rem; }
  td small { display: block; }
  td.label:first-child { white-space: normal; }
}
@media print {
  body { padding: 0; font-size: 10pt; }
  nav { display: none; }
  h2, h3, .caption, figcaption, .legend { break-after: avoid; }
  tr, svg, dd, figcaption { break-inside: avoid; }
  .scroll { overflow: visible; background: none; }
  table { font-size: 7.5pt; }
  th, td { padding: 1pt 3pt; }
  td small { display: block; }
  td.label { white-space: normal; }
  td.prose { min-width: 0; }
  .panels { display: block; }
  .panels svg:not(:only-child) { width: 48%; }
}
@endraw
</style>
