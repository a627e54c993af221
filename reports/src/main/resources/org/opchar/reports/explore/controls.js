// Builds the explorer's controls and its table. A study's own words reach the page as text alone.
/* global drawKey, drawMeasure */
(function() {
  'use strict';
  const SCENARIO = 0;
  const HINT = 'Point at a mark for its value and error.';
  const part = id => document.getElementById('explore-' + id);
  const data = JSON.parse(part('data').textContent);
  const axes = ['scenario', ...data.parameters];
  const shownMethods = data.methods.map(() => true);
  const shownMeasures = [0, 1].filter(i => i < data.measures.length);
  const plots = [];
  const sliders = [];
  let chosen = data.start;
  let wanted = data.settings[chosen].at.slice();

  function add(parent, tag, text = '') {
    const element = document.createElement(tag);
    element.textContent = text;
    return parent.appendChild(element);
  }

  function menu(parent, label, names, start, choose) {
    const select = add(add(parent, 'label', label + ' '), 'select');
    select.name = label;
    names.forEach(name => add(select, 'option', name));
    select.selectedIndex = start;
    select.addEventListener('change', () => {
      choose(select.selectedIndex);
      update();
    });
  }

  /** The scenarios, or a parameter's values in the chosen scenario. */
  function valuesOf(axis) {
    const among = axis === SCENARIO ? data.settings : data.settings.filter(setting => setting.at[SCENARIO] === wanted[SCENARIO]);
    const values = [...new Set(among.map(setting => setting.at[axis]))].filter(value => value !== null);
    return axis === SCENARIO ? values : values.sort((a, b) => a - b);
  }

  function describe(setting) {
    return setting.at.map((value, axis) => axis === SCENARIO ? value : value === null ? '' : ', ' + axes[axis] + ' = ' + value).join('');
  }

  /** To the second digit of the error. */
  function format([value, error, isMarked]) {
    const decimals = error > 0 ? Math.max(0, Math.min(12, 1 - Math.floor(Math.log10(error)))) : 4;
    return value.toFixed(decimals) + (isMarked ? '*' : '') + (data.exact || error === null ? '' : ' (' + error.toFixed(decimals) + ')');
  }

  /** Goes to the setting of the wanted scenario that is nearest to the wanted values. */
  function settle() {
    const distance = setting => setting.at.slice(1).reduce((sum, value, i) => sum + (value === null ? 0 : Math.abs(value - (wanted[i + 1] || 0))), 0);
    let least = Infinity;
    data.settings.forEach((setting, index) => {
      if (setting.at[SCENARIO] === wanted[SCENARIO] && distance(setting) < least) [chosen, least] = [index, distance(setting)];
    });
    wanted = data.settings[chosen].at.map((value, axis) => value === null ? wanted[axis] : value);
  }

  /** The settings that differ from the chosen one in the horizontal axis alone. Scenarios that lack its values have no marks. */
  function line() {
    const seen = new Set();
    return [...data.settings.keys()].filter(index => {
      const own = data.settings[index].at;
      const fits = own.every((value, axis) => axis === along ? value !== null : value === null || wanted[axis] === null || value === wanted[axis]);
      return fits && !seen.has(own[along]) && seen.add(own[along]);
    });
  }

  function draw(slot) {
    const measure = data.measures[shownMeasures[slot]];
    const names = along === SCENARIO ? valuesOf(SCENARIO) : null;
    const place = index => names ? names.indexOf(data.settings[index].at[SCENARIO]) : data.settings[index].at[along];
    const methods = [...data.methods.keys()].filter(m => shownMethods[m]);
    const settings = line();
    const lines = methods.map((m, turn) => ({
      method: data.methods[m],
      marks: settings.filter(index => measure.cells[index][m] !== null).map(index => ({
        x: place(index) + (names ? 0.8 * ((turn + 0.5) / methods.length - 0.5) : 0),
        cell: measure.cells[index][m],
        method: data.methods[m],
        setting: data.settings[index],
      })),
    }));
    const [box, readout] = part('plots').children[slot].querySelectorAll('div.plot, output');
    if (plots[slot]) plots[slot].destroy();
    readout.textContent = HINT;
    box.setAttribute('aria-label', measure.title + ' against ' + axes[along]);
    plots[slot] = drawMeasure(box, {title: measure.title, reference: measure.reference, along: axes[along], names, chosen: place(chosen), lines}, mark => {
      readout.textContent = mark ? mark.method.name + ' in ' + describe(mark.setting) + ': ' + format(mark.cell) : HINT;
    });
  }

  function tabulate() {
    const table = part('table');
    table.textContent = '';
    add(table, 'caption', describe(data.settings[chosen]) + '. ' + data.settings[chosen].note);
    const head = add(add(table, 'thead'), 'tr');
    add(head, 'th', 'method');
    data.measures.forEach(measure => add(head, 'th', measure.title).classList.add('number'));
    const body = add(table, 'tbody');
    data.methods.forEach((method, m) => {
      if (!shownMethods[m]) return;
      const row = add(body, 'tr');
      add(row, 'td', method.name);
      data.measures.map(measure => measure.cells[chosen][m]).forEach(cell => add(row, 'td', cell ? format(cell) : '').classList.add(cell && cell[2] ? 'marked' : 'number'));
    });
  }

  function update() {
    settle();
    sliders.forEach(({axis, input, output}) => {
      const values = valuesOf(axis);
      input.max = Math.max(0, values.length - 1);
      input.value = values.indexOf(wanted[axis]);
      input.disabled = values.length < 2;
      output.textContent = values.length ? wanted[axis] : 'not used here';
      input.setAttribute('aria-valuetext', output.textContent);
    });
    shownMeasures.forEach((measure, slot) => draw(slot));
    tabulate();
  }

  const varying = [...axes.keys()].filter(axis => axis === SCENARIO || new Set(data.settings.map(setting => setting.at[axis])).size > 1);
  let along = varying.slice(1).filter(axis => valuesOf(axis).length > 1).sort((a, b) => valuesOf(b).length - valuesOf(a).length)[0] || SCENARIO;

  data.methods.forEach((method, m) => {
    const label = add(part('methods'), 'label');
    const input = Object.assign(add(label, 'input'), {type: 'checkbox', checked: true, name: method.name});
    input.addEventListener('change', () => {
      shownMethods[m] = input.checked;
      update();
    });
    drawKey(add(label, 'canvas'), method);
    add(label, 'span', method.name);
  });
  if (varying.length > 1) {
    menu(part('settings'), 'Across', varying.map(axis => axes[axis]), varying.indexOf(along), index => {
      along = varying[index];
    });
  }
  const scenarios = valuesOf(SCENARIO);
  if (scenarios.length > 1) {
    menu(part('settings'), 'Scenario', scenarios, scenarios.indexOf(wanted[SCENARIO]), index => {
      wanted[SCENARIO] = scenarios[index];
    });
  }
  for (const axis of varying.slice(1)) {
    const label = add(part('settings'), 'label', axes[axis] + ' ');
    const input = Object.assign(add(label, 'input'), {type: 'range', min: 0, name: axes[axis]});
    input.addEventListener('input', () => {
      wanted[axis] = valuesOf(axis)[input.valueAsNumber];
      update();
    });
    sliders.push({axis, input, output: add(label, 'output')});
  }
  shownMeasures.forEach((measure, slot) => {
    const column = add(part('plots'), 'div');
    menu(column, 'Plot ' + (slot + 1), data.measures.map(each => each.title), measure, index => {
      shownMeasures[slot] = index;
    });
    Object.assign(add(column, 'div'), {className: 'plot', role: 'img'});
    add(column, 'output');
  });
  part('all').removeAttribute('hidden');
  let width = part('all').clientWidth;
  window.addEventListener('resize', () => {
    if (part('all').clientWidth > 0 && part('all').clientWidth !== width) {
      width = part('all').clientWidth;
      update();
    }
  });
  update();
})();
