// What the dashboard does in the browser. Dash serves every file of this folder.

const NARROW = matchMedia("(max-width: 760px)");
const PULSE_MS = 3000, PATIENCE_MS = 10000, MISSES_UNTIL_GONE = 2;

const AXES = ["xaxis", "yaxis"];

// The charts on the page. Their `layout.meta` holds their axes as the server sent them.
function charts() {
  return [...document.querySelectorAll(".js-plotly-plot")].filter(plot => plot.layout?.meta);
}

function isZoomed({layout}, axis) {
  return !layout[axis].autorange && String(layout[axis].range) !== String(layout.meta[axis].range);
}

// A chart that gets new runs, or moves to another place on the page, keeps the reader's zoom.
function keepZoom({layout}) {
  const shown = charts().find(plot => plot.layout.uirevision === layout.uirevision);
  for (const axis of shown ? AXES : []) {
    const {range, tickmode, type} = shown.layout[axis];
    if (isZoomed(shown, axis) && type === layout[axis].type) {
      Object.assign(layout[axis], {range: [...range], tickmode, autorange: false});
    }
  }
}

// In a zoom Plotly chooses the ticks, as ours are too few. A double click brings back our axes.
function followZoom() {
  for (const plot of charts()) {
    const changes = {};
    for (const axis of AXES) {
      const [now, sent] = [plot.layout[axis], plot.layout.meta[axis]];
      const tickmode = isZoomed(plot, axis) && sent.type === "log" ? "auto" : sent.tickmode;
      if (sent.tickmode && tickmode !== now.tickmode) changes[`${axis}.tickmode`] = tickmode;
      if (now.autorange && sent.range) changes[`${axis}.range`] = [...sent.range];
    }
    if (Object.keys(changes).length) Plotly.relayout(plot, changes);
  }
}

function applyChanges(changes) {
  for (const [, props] of changes) {
    const children = Array.isArray(props.children) ? props.children : [];
    for (const part of [props, ...children.map(child => child?.props)]) {
      if (part?.figure) keepZoom(part.figure);
    }
  }
  for (const [id, props] of changes) dash_clientside.set_props(id, props);
}

function openRun() {
  const {triggered: [{value}], triggered_id: id} = dash_clientside.callback_context;
  if (!value) return;
  const run = value.points?.[0].customdata ?? (id.grid === "runs" && value.rowId);
  if (run || id === "close") dash_clientside.set_props("run", {data: run || ""});
  if (value.points) dash_clientside.set_props(id, {clickData: null}); // It can be clicked again.
}

function followWidth() {
  NARROW.onchange = () => dash_clientside.set_props("narrow", {data: NARROW.matches});
  return NARROW.matches;
}

// Text that begins with a number, such as "90%", sorts by it. A cell with none comes after those.
function compareCells(one, other, _row, _otherRow, isDescending) {
  const [a, b] = [one, other].map(cell => parseFloat(String(cell).replace(/(?<=\d),(?=\d)/g, "")));
  if (isNaN(a) !== isNaN(b)) return isNaN(a) === isDescending ? -1 : 1;
  return a - b || String(one).localeCompare(String(other), "en", {numeric: true});
}

// Dash says nothing when a request fails, so the page asks the server itself.
async function watchServer() {
  let misses = 0, heard = new Date();
  for (;;) {
    await new Promise(resolve => setTimeout(resolve, PULSE_MS));
    const answer = fetch("/alive", {cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MS)});
    const isThere = await answer.then(response => response.ok, () => false);
    if (isThere && misses) {
      dash_clientside.set_props("gone", {children: ""});
      dash_clientside.set_props("revival", {n_intervals: Date.now()});
    }
    [misses, heard] = isThere ? [0, new Date()] : [misses + 1, heard];
    if (misses === MISSES_UNTIL_GONE) {
      const since = heard.toLocaleTimeString();
      const children = `The server has not answered since ${since}, so this page is no longer live.`;
      dash_clientside.set_props("gone", {children});
    }
  }
}

const duoplan = {applyChanges, openRun, followWidth, followZoom};
window.dash_clientside = {...window.dash_clientside, duoplan};
window.dashAgGridFunctions = {...window.dashAgGridFunctions, compareCells};
watchServer();
