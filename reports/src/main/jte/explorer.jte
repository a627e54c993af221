@import org.opchar.reports.explore.Explorer
@import org.opchar.reports.explore.ExplorerScript
@param Explorer explorer
<section id="explore-all" hidden>
<h2>Explore the results</h2>
<fieldset id="explore-methods" aria-label="Methods"></fieldset>
<fieldset id="explore-settings" aria-label="Settings"></fieldset>
<div id="explore-plots"></div>
<div class="scroll" tabindex="0"><table id="explore-table"></table></div>
<p class="caption">@if(explorer.run().isExact())The values are exact.@else Monte Carlo standard errors are in brackets, and a bar is 1.96 of them to each side.@endif
A star marks a type I error above alpha. The dashed line marks alpha, the target power or no bias, and the blue band the table's setting.</p>
</section>
<%-- The JSON writer has escaped all markup in the data, and the script and the style hold no user's text. --%>
<script id="explore-data" type="application/json">$unsafe{explorer.json()}</script>
$unsafe{"<style>" + ExplorerScript.STYLE + "</style>"}
<script>$unsafe{ExplorerScript.CODE}</script>
