// Works each of the explorer's controls in turn, and notes what it then shows, for ExplorerTest.
/* exported visit */
async function visit(frame) {
  const view = frame.contentWindow;
  const all = (selector, parent = view.document) => [...parent.querySelectorAll(selector)];
  const named = name => all('#explore-all [name]').find(control => control.name === name);
  const seen = [];

  function pointedAt(column) {
    const over = column.querySelector('.u-over');
    const box = over.getBoundingClientRect();
    const heights = {};
    for (let clientX = box.left; clientX <= box.right; clientX += 7) {
      for (let clientY = box.top; clientY <= box.bottom; clientY += 7) {
        over.dispatchEvent(new view.PointerEvent('pointermove', {clientX, clientY}));
        const text = column.querySelector('output').textContent;
        if (!text.startsWith('Point at')) (heights[text] = heights[text] || []).push(box.bottom - clientY);
      }
    }
    return Object.entries(heights).map(([text, hits]) => ({text, height: hits.reduce((a, b) => a + b) / hits.length}));
  }

  function ink(canvas) {
    const bytes = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
    return bytes.reduce((sum, byte) => (31 * sum + byte) % 1000003, 0);
  }

  async function note(step) {
    await null;
    seen.push({
      step,
      setting: view.document.querySelector('#explore-table caption').textContent,
      table: all('#explore-table tr').map(row => all('th, td', row).map(cell => cell.textContent)),
      plots: all('#explore-plots > div').map(column => ({
        measure: column.querySelector('select').value,
        ink: ink(column.querySelector('canvas')),
        marks: pointedAt(column),
      })),
    });
  }

  async function set(name, change, event) {
    Object.assign(named(name), change);
    named(name).dispatchEvent(new view.Event(event));
    await note(name);
  }

  await note('start');
  await set('n', {value: 0}, 'input');
  await set('drift', {value: 2}, 'input');
  await set('Scenario', {selectedIndex: 1}, 'change');
  all('#explore-methods input')[0].click();
  await note('method');
  await set('Plot 2', {value: 'Bias under H1'}, 'change');
  await set('Across', {value: 'n'}, 'change');
  await set('Across', {value: 'scenario'}, 'change');
  return seen;
}
