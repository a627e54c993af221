@import org.opchar.reports.document.Page
@import org.opchar.reports.findings.Headline
@param Page.Lead lead
<section id="lead" aria-label="The finding">
<div>
<p id="finding">${String.join(" ", lead.headline().sentences())}</p>
<ul class="keys">@for(Headline.Key key : lead.headline().numbers())<li><b>${key.value()}</b> ${key.meaning()}</li>@endfor</ul>
<ul class="cautions">@for(String caution : lead.headline().cautions())<li>${caution}</li>@endfor</ul>
</div>
@if(lead.figure().isPresent())
<figure>
<%-- The SVG writer has already escaped all text in these. --%>
<div class="panels">@for(String svg : lead.figure().get().panels())$unsafe{svg}@endfor</div>
<div class="legend">@for(String svg : lead.figure().get().legend())$unsafe{svg}@endfor</div>
<figcaption><b>${lead.figure().get().title()}.</b> ${lead.figure().get().caption()}</figcaption>
</figure>
@endif
</section>
