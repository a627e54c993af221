@import org.opchar.reports.document.Page
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${page.policy()}">
<link rel="icon" href="data:,">
<title>${page.title()}</title>
@template.style()
</head>
<body>
<header>
<h1>${page.title()}</h1>
<p class="muted">${page.subtitle()}</p>
</header>
<main>
@if(page.lead().isPresent())
@template.lead(lead = page.lead().get())
@endif
<nav aria-label="Contents">
@for(int number = 1; number <= page.sections().size(); number++)
<a href="#section-${number}">${number}. ${page.sections().get(number - 1).title()}</a>
@endfor
</nav>
@if(page.explorer().isPresent())
@template.explorer(explorer = page.explorer().get())
@endif
@for(int number = 1; number <= page.sections().size(); number++)
<section id="section-${number}">
<h2>${number}. ${page.sections().get(number - 1).title()}</h2>
@for(Page.Part part : page.sections().get(number - 1).parts())
@template.part(part = part)
@endfor
</section>
@endfor
</main>
</body>
</html>
