/* global uPlot */
/* exported drawKey, drawMeasure */

function stroke(pen, fromX, fromY, toX, toY) {
  pen.beginPath();
  pen.moveTo(fromX, fromY);
  pen.lineTo(toX, toY);
  pen.stroke();
}

function drawMarker(pen, method, x, y, size) {
  pen.beginPath();
  if (!method.corners.length) pen.arc(x, y, 3.4 * size, 0, 2 * Math.PI);
  for (let i = 0; i < method.corners.length; i += 2) pen.lineTo(x + size * method.corners[i], y + size * method.corners[i + 1]);
  pen.fill();
}

/** Draws a method's line and marker beside its switch, at twice the size that it is shown in. */
function drawKey(canvas, method) {
  const pen = Object.assign(canvas, {width: 84, height: 24}).getContext('2d');
  pen.scale(2, 2);
  pen.strokeStyle = pen.fillStyle = method.colour;
  pen.setLineDash(method.dashes);
  stroke(pen, 0, 6, 42, 6);
  drawMarker(pen, method, 21, 6, 1);
}

/**
 * Draws one measure into a box: a line for each method, with its markers and their 95% Monte Carlo intervals.
 * The view holds the title, the reference value, the horizontal axis and the marks of each method.
 * `point` is told which mark the pointer is on, or null.
 */
function drawMeasure(box, view, point) {
  'use strict';
  const Z = 1.959964;
  const REACH = 24;
  const marks = view.lines.flatMap(line => line.marks);
  const places = [...new Set(marks.map(mark => mark.x))].sort((a, b) => a - b);
  const half = mark => Z * (mark.cell[1] || 0);
  const ends = marks.flatMap(mark => [mark.cell[0] - half(mark), mark.cell[0] + half(mark)]);
  if (view.reference !== null) ends.push(view.reference);

  function padded(values) {
    const low = values.reduce((a, b) => Math.min(a, b), Infinity);
    const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
    const margin = 0.06 * (high - low) || Math.max(0.01, 0.1 * Math.abs(high));
    return values.length ? [low - margin, high + margin] : [0, 1];
  }

  function drawMarks(plot) {
    const pen = plot.ctx;
    const ratio = window.devicePixelRatio;
    const across = value => plot.valToPos(value, 'x', true);
    const down = value => plot.valToPos(value, 'y', true);
    pen.save();
    pen.lineWidth = ratio;
    pen.strokeStyle = '#555';
    pen.setLineDash([4 * ratio, 3 * ratio]);
    if (view.reference !== null) stroke(pen, plot.bbox.left, down(view.reference), plot.bbox.left + plot.bbox.width, down(view.reference));
    pen.setLineDash([]);
    pen.fillStyle = '#0072b21a';
    pen.fillRect(across(view.chosen) - 5 * ratio, plot.bbox.top, 10 * ratio, plot.bbox.height);
    for (const {method, marks: own} of view.lines) {
      const size = ratio * (own.length > 40 ? 0.5 : 1);
      pen.strokeStyle = pen.fillStyle = method.colour;
      for (const mark of own) {
        const x = across(mark.x);
        const y = down(mark.cell[0]);
        stroke(pen, x, down(mark.cell[0] - half(mark)), x, down(mark.cell[0] + half(mark)));
        drawMarker(pen, method, x, y, size);
      }
    }
    pen.restore();
  }

  const width = box.clientWidth;
  const numbers = (plot, values) => values.map(value => String(Number(value.toPrecision(10))));
  const look = {stroke: '#333', font: '12px sans-serif', labelFont: '13px sans-serif', labelSize: 22, grid: {stroke: '#e4e4e4', width: 1}, values: numbers};
  const horizontal = Object.assign({label: view.along, size: 32}, look);
  if (view.names) {
    const room = (width - 90) / view.names.length / 7;
    const every = Math.ceil(3 / room);
    const letters = Math.floor(room * every);
    horizontal.splits = () => [...view.names.keys()].filter(i => i % every === 0);
    horizontal.values = (plot, values) => values.map(i => view.names[i]).map(name => name.length <= letters ? name : name.slice(0, letters - 1) + '…');
  }
  const plot = new uPlot({
    width,
    height: 290,
    legend: {show: false},
    cursor: {show: false},
    scales: {x: {time: false, range: () => view.names ? [-0.5, view.names.length - 0.5] : padded(places)}, y: {range: () => padded(ends)}},
    axes: [horizontal, Object.assign({label: view.title, size: 58}, look)],
    series: [{}, ...view.lines.map(({method}) => ({
      stroke: method.colour,
      dash: method.dashes.map(length => length * window.devicePixelRatio),
      width: view.names ? 0 : 1.4,
      spanGaps: true,
      points: {show: false},
    }))],
    hooks: {draw: [drawMarks]},
  }, [places, ...view.lines.map(line => {
    const values = new Map(line.marks.map(mark => [mark.x, mark.cell[0]]));
    return places.map(x => values.has(x) ? values.get(x) : null);
  })], box);

  function follow(event) {
    const frame = plot.over.getBoundingClientRect();
    let nearest = null;
    let least = REACH;
    for (const mark of marks) {
      const distance = Math.hypot(frame.left + plot.valToPos(mark.x, 'x') - event.clientX, frame.top + plot.valToPos(mark.cell[0], 'y') - event.clientY);
      if (distance < least) [nearest, least] = [mark, distance];
    }
    point(nearest);
  }
  plot.over.addEventListener('pointermove', follow);
  plot.over.addEventListener('pointerdown', follow);
  return plot;
}
