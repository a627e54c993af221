@import java.util.List
@import org.opchar.reports.document.Page
@param Page.Part part
@if(part instanceof Page.Paragraph paragraph)
<p>${paragraph.text()}</p>
@elseif(part instanceof Page.Heading heading)
<h3>${heading.text()}</h3>
@elseif(part instanceof Page.Quote quote)
<blockquote>${quote.text()}</blockquote>
@elseif(part instanceof Page.Code code)
<pre>${code.text()}</pre>
@elseif(part instanceof Page.Bullets bullets)
<ul>@for(String item : bullets.items())<li>${item}</li>@endfor</ul>
@elseif(part instanceof Page.Facts facts)
<dl>@for(String name : facts.values().keySet())<dt>${name}</dt><dd>${facts.values().get(name)}</dd>@endfor</dl>
@elseif(part instanceof Page.Grid grid)
<p class="caption">${grid.caption()}</p>
<div class="scroll" tabindex="0"><table aria-label="${grid.caption()}">
<thead><tr>@for(int j = 0; j < grid.table().headers().size(); j++)<th scope="col" class="${grid.kind(j)}">${grid.table().headers().get(j)}</th>@endfor</tr></thead>
<tbody>
@for(List<String> row : grid.table().rows())
<tr>@for(int j = 0; j < row.size(); j++)@if(grid.kind(j).equals("number"))<td class="${grid.style(row.get(j))}">${grid.value(row.get(j))} <small>${grid.error(row.get(j))}</small></td>@else<td class="${grid.kind(j)}">${row.get(j)}</td>@endif@endfor</tr>
@endfor
</tbody>
</table></div>
@elseif(part instanceof Page.Picture picture)
<figure>
<figcaption><b>${picture.drawing().title()}.</b> ${picture.drawing().caption()}</figcaption>
<%-- The SVG writer has already escaped all text in these. --%>
<div class="legend">@for(String svg : picture.drawing().legend())$unsafe{svg}@endfor</div>
<div class="panels" style="max-width: ${picture.drawing().width()}px">@for(String svg : picture.drawing().panels())$unsafe{svg}@endfor</div>
</figure>
@endif
