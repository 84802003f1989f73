// What the dashboard does in the browser. Dash serves every file of this folder.

const NARROW = matchMedia("(max-width: 760px)");
const PULSE_MS = 3000, PATIENCE_MS = 10000, MISSES_UNTIL_GONE = 2;

// A chart that gets new runs, or moves to another place on the page, keeps the reader's zoom.
function keepZoom(figure) {
  const shown = [...document.querySelectorAll(".js-plotly-plot")].find(
    plot => plot.layout?.uirevision && plot.layout.uirevision === figure.layout?.uirevision,
  );
  for (const axis of ["xaxis", "yaxis"]) {
    const {autorange, range, type} = shown?.layout[axis] ?? {};
    if (autorange === false && type === figure.layout[axis].type) {
      Object.assign(figure.layout[axis], {autorange, range: [...range]});
    }
  }
}

function applyChanges(changes) {
  for (const [, props] of changes) {
    const children = Array.isArray(props.children) ? props.children : [];
    for (const own of [props, ...children.map(child => child?.props)]) {
      if (own?.figure) keepZoom(own.figure);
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
    const isThere = await answer.then(own => own.ok, () => false);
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

window.dash_clientside = {...window.dash_clientside, duoplan: {applyChanges, openRun, followWidth}};
window.dashAgGridFunctions = {...window.dashAgGridFunctions, compareCells};
watchServer();
