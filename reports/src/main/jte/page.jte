@import org.opchar.reports.document.Page
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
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
@for(int number = 1; number <= page.sections().size(); number++)
<section id="section-${number}">
<h2>${number}. ${page.sections().get(number - 1).title()}</h2>
@for(Page.Part part : page.sections().get(number - 1).parts())
@template.part(part = part)
@endfor
</section>
@if(number == 1)
<nav aria-label="Contents">
@for(int other = 2; other <= page.sections().size(); other++)
<a href="#section-${other}">${other}. ${page.sections().get(other - 1).title()}</a>
@endfor
</nav>
@endif
@endfor
</main>
</body>
</html>
