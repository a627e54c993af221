// Measures the report in a frame, for BrowserTest.
/* exported visit */
function inspect(view) {
  const all = (selector, parent = view.document) => [...parent.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect();
  const problems = view.performance.getEntriesByType('resource').map(entry => 'request: ' + entry.name);
  if (all('script').some(script => script.parentElement.tagName !== 'MAIN')) problems.push('script');
  if (all('#explore-all[hidden]').length) problems.push('the explorer did not start');
  for (const part of ['#finding', '#lead .panels']) {
    if (view.innerWidth >= 1200 && !all(part).some(element => box(element).height > 20 && box(element).bottom <= view.innerHeight)) {
      problems.push('not in the first screen: ' + part);
    }
  }
  if (view.document.documentElement.scrollWidth > view.innerWidth) problems.push('wider than the screen');
  if (view.innerWidth >= 1200 && all('.scroll').some(table => table.scrollWidth > table.clientWidth)) {
    problems.push('a table needs scrolling on a wide screen');
  }
  const ids = all('[id]').map(element => element.id);
  if (new Set(ids).size < ids.length) problems.push('repeated id');
  for (const svg of all('svg')) {
    const frame = box(svg);
    const texts = all('text', svg).map(text => ({words: text.textContent, at: box(text)}));
    texts.forEach(({words, at}, i) => {
      if (at.left < frame.left - 1 || at.right > frame.right + 1 || at.top < frame.top - 1 || at.bottom > frame.bottom + 1) {
        problems.push('cut off: ' + words);
      }
      if (Math.min(at.width, at.height) < 8 && words.length > 2) problems.push('too small: ' + words);
      for (const other of texts.slice(i + 1)) {
        const across = Math.min(at.right, other.at.right) - Math.max(at.left, other.at.left);
        const down = Math.min(at.bottom, other.at.bottom) - Math.max(at.top, other.at.top);
        // Words on one line also need a gap between them.
        if ((across > 1 && down > 1) || (across > -3 && down > 6 && across < at.width / 2 && at.width > at.height)) problems.push('overlap: ' + words + ' and ' + other.words);
      }
    });
  }
  const shown = selector => all(selector).filter(element => box(element).width > 50 && box(element).height > 30).length;
  return {width: view.innerWidth, problems, tables: shown('table:not(#explore-table)'), panels: shown('.panels > svg')};
}

async function visit(frame) {
  const seen = [];
  for (const width of [360, 1280]) {
    frame.width = width;
    // Reading a size has the frame laid out again.
    frame.getBoundingClientRect();
    frame.contentWindow.dispatchEvent(new Event('resize'));
    await null;
    seen.push(inspect(frame.contentWindow));
  }
  if (seen[1].width !== 1280) seen[1].problems.push('the frame kept its width');
  return seen;
}
