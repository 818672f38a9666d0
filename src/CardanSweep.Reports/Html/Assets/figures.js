// Figures that were made in advance for every setting of a section's controls, still or moving.
"use strict";

const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;

const marks = {
  line: (colour, x) => ({ mode: x.length < 32 ? "lines+markers" : "lines", line: { color: colour, width: 2 }, marker: { size: 6 } }),
  faintline: colour => ({ mode: "lines", line: { color: colour, width: 1 }, opacity: 0.6, hoverinfo: "skip" }),
  points: colour => ({ mode: "markers+text", marker: { color: colour, size: 10 }, textposition: "top center", cliponaxis: false }),
  bars: colour => ({ type: "bar", orientation: "h", marker: { color: colour }, hoverinfo: "x+name" }),
  columns: colour => ({ type: "bar", marker: { color: colour } }),
  links: colour => ({ mode: "lines", line: { color: colour, width: 6, simplify: false }, hoverinfo: "skip" }),
  pairs: (colour, x, y) => ({
    mode: "markers+text",
    marker: { color: "white", size: 11, line: { color: colour, width: 2 } },
    textposition: x.map((_, i) => `${y[i] < mean(y) ? "bottom" : "top"} ${x[i] < mean(x) ? "left" : "right"}`),
    textfont: { size: 15 },
    cliponaxis: false,
    hoverinfo: "text",
  }),
  arrow: (colour, x, y) => ({
    mode: "lines+markers",
    line: { color: colour, width: 2.5 },
    marker: { symbol: "arrow", angleref: "previous", size: [0, x[0] === x[1] && y[0] === y[1] ? 0 : 11], opacity: 1, line: { width: 0 } },
  }),
};

function traceOf(series, frame) {
  const now = index => (series.perFrame ? numbers(index).slice(frame * series.perFrame, (frame + 1) * series.perFrame) : numbers(index));
  const [x, y] = [now(series.x), now(series.y)];
  const trace = { x, y, name: plain(series.name), showlegend: series.name !== "", text: series.labels?.map(plain), ...marks[series.mark](series.colour, x, y) };
  if (series.isDashed) trace.line.dash = "dash";
  if ("low" in series) {
    const distances = end => numbers(end).map((value, i) => Math.abs(value - x[i]));
    trace.error_x = { array: distances(series.high), arrayminus: distances(series.low), color: "#222", thickness: 1.2 };
  }
  return trace;
}

// A mechanism keeps its scale over all frames. Forces vary too much for that.
function extent(figure, traces, coordinate) {
  const isForces = figure.series[0].mark === "arrow";
  const values = (isForces ? traces.map(trace => trace[coordinate]) : figure.series.map(series => numbers(series[coordinate]))).flat().filter(value => value !== null);
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [0, 0]);
}

function layoutOf(figure, traces) {
  const layout = { xaxis: axis(figure.xLabel), yaxis: axis(figure.yLabel, { type: figure.isLogarithmic ? "log" : "linear" }), bargap: figure.categories ? 0.25 : 0.04 };
  if (figure.categories) {
    Object.assign(layout.yaxis, namedTicks([...figure.categories.keys()], figure.categories), { autorange: "reversed", showgrid: false, zeroline: false, ticksuffix: " " });
  }
  if (figure.isToScale) {
    const [x, y] = [extent(figure, traces, "x"), extent(figure, traces, "y")];
    const room = 0.12 * Math.max(x[1] - x[0], y[1] - y[0]) || 1;
    const visible = figure.xLabel !== "";
    Object.assign(layout.xaxis, { range: [x[0] - room, x[1] + room], visible });
    Object.assign(layout.yaxis, { range: [y[0] - room, y[1] + room], visible, scaleanchor: "x" });
  }
  layout.shapes = figure.markers.map(({ x }) => ({ type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line: { color: "#D55E00", width: 1.2, dash: "dash" } }));
  layout.annotations = figure.markers.map(({ name, x }) => ({
    text: plain(name), x, yref: "paper", y: 1, textangle: -90, xanchor: "left", yanchor: "top", xshift: 3, bgcolor: "#ffffffcc", showarrow: false, font: { size: 11, color: "#9c4400" },
  }));
  return layout;
}

function addPlayer(controls, frames, update) {
  const turnMilliseconds = 6000;
  const button = add(controls, "button", { textContent: "Play" });
  const slider = addSlider(controls, "Crank angle", frames, update);
  let request = null;
  button.onclick = () => {
    const [start, first] = [performance.now(), slider.valueAsNumber];
    const step = () => {
      slider.value = Math.floor(first + ((performance.now() - start) * frames.length) / turnMilliseconds) % frames.length;
      update();
      request = requestAnimationFrame(step);
    };
    cancelAnimationFrame(request);
    request = request === null ? requestAnimationFrame(step) : null;
    button.textContent = request === null ? "Play" : "Pause";
  };
  slider.onpointerdown = () => request !== null && button.click();
  return slider;
}

function showFigures(section, controls, plots) {
  const selects = section.controls.map(({ label, choices }) => addSelect(controls, label, choices, update));
  const slider = section.frames.length > 0 ? addPlayer(controls, section.frames, update) : null;
  if (slider) slider.value = section.firstFrame;
  update();

  function update() {
    const { figures } = section.views[selects.reduce((view, select) => view * select.length + select.selectedIndex, 0)];
    slider?.show();
    while (plots.children.length < figures.length) add(plots, "div", { className: "chart" });
    [...plots.children].forEach((chart, place) => (chart.hidden = place >= figures.length));
    figures.forEach((figure, place) => {
      const traces = figure.series.map(series => traceOf(series, slider?.valueAsNumber ?? 0));
      const isFaint = trace => Number(trace.opacity < 1);
      draw(plots.children[place], figure.title, traces.sort((a, b) => isFaint(b) - isFaint(a)), layoutOf(figure, traces));
    });
  }
}
