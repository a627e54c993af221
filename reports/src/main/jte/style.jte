<style>
@raw
body { margin: 0 auto; padding: 1rem; max-width: 74rem; color: #222; background: #fff; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; margin: .3rem 0; }
header p { max-width: none; margin: 0 0 1rem; font-size: .9rem; }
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
#explore-table td { white-space: normal; }
tr > :first-child { position: sticky; left: 0; background: #fff; }
blockquote { max-width: 50rem; margin: .8rem 0; padding: .6rem 1rem; border-left: 3px solid #0072b2; background: #f4f8fb; }
#lead { display: flex; flex-wrap: wrap; gap: .5rem 1.5rem; align-items: flex-start; }
#lead > div { flex: 1 1 24rem; min-width: 0; max-width: 50rem; }
#lead figure { flex: 0 1 min-content; min-width: min(100%, 30rem); margin: 0; }
#lead figure:has(.panels svg + svg) { flex-basis: 730px; }
#lead figcaption { margin: .3rem 0 0; font-size: .8rem; color: #555; }
#finding { margin: 0; font-size: 1.12rem; }
.keys { display: grid; grid-template-columns: repeat(auto-fit, minmax(11.5rem, 1fr)); gap: .5rem; margin: .9rem 0; padding: 0; list-style: none; }
.keys li { margin: 0; padding: .4rem .7rem; background: #f4f8fb; font-size: .85rem; line-height: 1.3; }
.keys b { display: block; font-size: 1.3rem; }
.cautions { margin: 0; font-size: .85rem; color: #6b3a00; }
fieldset { display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; min-width: 0; margin: .5rem 0; padding: 0; border: 0; }
label, output { font-size: .9rem; }
fieldset label { display: flex; flex-wrap: wrap; gap: .3rem; align-items: center; max-width: 100%; }
fieldset canvas { width: 42px; height: 12px; }
select { max-width: min(100%, 18rem); font: inherit; }
#explore-plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 24rem), 1fr)); gap: .5rem 1.5rem; }
#explore-plots > div { min-width: 0; overflow: hidden; }
#explore-plots output { display: block; min-height: 3em; }
.plot { height: 290px; }
caption { padding: .25rem .55rem; text-align: left; font-weight: 600; }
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
  nav, #explore-all { display: none; }
  #lead { display: block; }
  #lead figure, blockquote, .keys { break-inside: avoid; }
  #finding { font-size: 12pt; }
  h2, h3, .caption, figcaption, .legend { break-after: avoid; }
  tr, svg, dd, figcaption { break-inside: avoid; }
  .scroll { overflow: visible; background: none; }
  table { font-size: 7.5pt; }
  th, td { padding: 1pt 3pt; }
  td small { display: block; }
  td.label { white-space: normal; }
  td.prose { min-width: 0; }
  .panels { display: block; orphans: 1; widows: 1; }
  #lead figcaption, #lead .legend { break-after: auto; }
  .panels svg:not(:only-child) { width: 48%; }
}
@endraw
</style>
