// Fills each section with its controls and plots.
"use strict";

for (const section of report.sections) {
  const element = document.getElementById(section.id);
  const show = { figures: showFigures, space: showSpace, scatter: showScatter }[section.kind];
  show(section, add(element, "div", { className: "controls" }), add(element, "div", { className: "plots" }));
}
