const belt = station.conveyor;
const byId = (id) => document.getElementById(id);
// A plan that does not keep up cannot be repeated, so it is shown once.
const period = cycleTime || makespan;
const lastWorked = Object.values(timelines).flat().reduce((last, { workpiece }) => Math.max(last, workpiece), 1);
const cycles = cycleTime ? Math.max(lastWorked, 2) : 1, duration = cycles * period;
const GANTT_SECONDS = Math.min(period, 12);

function set(element, attributes) {
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}
const add = (parent, tag, attributes) =>
  parent.appendChild(set(document.createElementNS(parent.namespaceURI, tag), attributes));

function extent(points, margin) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const x = Math.min(...xs) - margin, y = Math.min(...ys) - margin;
  return { x, y, width: Math.max(...xs) + margin - x, height: Math.max(...ys) + margin - y };
}

const offsets = new Map(station.parts.map((part) => [part.name, part.offset]));
const board = extent([...offsets.values()], 0.012);
const stops = Object.values(timelines).flat().map((activity) => activity.destination);
const arms = Object.values(station.arms);
const view = extent([...stops, ...arms.map((arm) => arm.base)], 0.3 * arms[0].links[0] + 0.08 + (arms[0].radius ?? 0));
const dot = view.width / 300;
set(byId("cell"), { viewBox: [view.x, -view.y - view.height, view.width, view.height].join(" ") });
const scene = add(byId("cell"), "g", { transform: "scale(1 -1)" });
add(scene, "rect", { x: view.x - 9, width: view.width + 18, y: belt.first[1] + board.y - dot, height: board.height + 2 * dot, fill: "#eee" });
const boards = Array.from({ length: belt.workpieces }, () => add(scene, "g", {}));
for (const group of boards) add(group, "rect", { ...board, class: "board", fill: "#cfe3cf" });
for (const { name, at } of station.feeders) {
  const slot = { x: at[0] - 1.2 * dot, y: at[1] - 1.2 * dot, width: 2.4 * dot, height: 2.4 * dot };
  add(add(scene, "rect", { ...slot, fill: "#cc6677" }), "title", {}).textContent = name;
}

const placed = [], drawn = {};
Object.entries(timelines).forEach(([name, timeline], row) => {
  for (const { kind, start, end, part, workpiece } of timeline) {
    add(byId("gantt"), "rect", { x: start, width: end - start, y: row, height: 0.9, fill: colours[kind] });
    if (kind !== "place") continue;
    const [cx, cy] = offsets.get(part);
    const circle = add(boards[workpiece - 1], "circle", { class: "part", cx, cy, r: 0.8 * dot, fill: colours[name] });
    placed.push({ part, workpiece, done: end, circle });
  }
  add(byId("gantt"), "rect", { x: makespan, width: period - makespan, y: row, height: 0.9, fill: colours.wait });
  const stroke = { stroke: colours[name], "stroke-linecap": "round", "stroke-linejoin": "round" };
  const radius = station.arms[name].radius;
  drawn[name] = {
    body: add(scene, "polyline", { ...stroke, id: `arm-${name}`, "stroke-width": radius ? 2 * radius : 4 * dot, fill: "none", opacity: 0.5 }),
    links: add(scene, "polyline", { ...stroke, "stroke-width": dot / 2, fill: "none" }),
    gripper: add(scene, "circle", { ...stroke, id: `gripper-${name}`, r: 2 * dot, "stroke-width": dot / 2 }),
  };
});
// Workpiece m was m − 1 in the cycle before, so it gets the parts in this order, and has all of lower numbers.
placed.sort((one, other) => one.workpiece - other.workpiece || one.done - other.done);
const worked = [...new Set(placed.map(({ workpiece }) => workpiece))];
boards.forEach((group, m) => {
  const dots = placed.filter(({ workpiece }) => workpiece <= m).map(({ part }) => `M${offsets.get(part)}h0`);
  const earlier = { class: "earlier", d: dots.join(""), stroke: "#777", "stroke-width": 1.6 * dot, "stroke-linecap": "round" };
  group.insertBefore(add(group, "path", earlier), group.children[1]);
});
set(byId("marks"), { viewBox: `0 0 ${duration} 2` });
for (const moment of [...touching, closest]) {
  const mark = { x1: moment.time, x2: moment.time, y1: 0, y2: 2, stroke: colours.contact, "vector-effect": "non-scaling-stroke" };
  const kind = moment === closest ? { class: "closest", "stroke-width": 5 } : { class: "contact", "stroke-width": 1.5 };
  for (const timeline of ["marks", "gantt"]) add(byId(timeline), "line", { ...mark, ...kind });
}
const cursor = add(byId("gantt"), "line", { y1: 0, y2: 2, stroke: "black", "stroke-width": 2, "vector-effect": "non-scaling-stroke" });

// The followed workpiece is number 1 in cycle 1, and so number `cycle` in any. It is the first one
// of a line that fills, and the last one of a line that runs out.
function isPresent(workpiece, cycle) {
  return { running: true, filling: workpiece <= cycle, "running out": workpiece >= cycle }[byId("phase").value];
}

function showArm(name, time, cycle) {
  const arm = station.arms[name], activity = timelines[name].findLast((a) => a.start <= time);
  const [shoulder, elbow] = anglesAt(arm, activity, time);
  const along = ([x, y], length, angle) => [x + length * Math.cos(angle), y + length * Math.sin(angle)];
  const joint = along(arm.base, arm.links[0], shoulder), [cx, cy] = along(joint, arm.links[1], shoulder + elbow);
  const isEmpty = activity.part !== null && !isPresent(activity.workpiece, cycle);
  const holding = !isEmpty && (activity.kind === "travel" || activity.kind === "place");
  const points = (drawn[name].points = [arm.base, joint, [cx, cy]]);
  for (const line of [drawn[name].body, drawn[name].links]) set(line, { points: points.join(" ") });
  set(drawn[name].gripper, { cx, cy, fill: holding ? colours[name] : "white" });
  const task = activity.part ? `${activity.part} for workpiece ${activity.workpiece}` : "idle";
  return `arm ${name}, step ${activity.step + 1}: ${activity.kind.padEnd(6)} ${task}${isEmpty ? ", which is absent: it picks nothing" : ""}`;
}

function partsOn(workpiece, time) {
  const next = placed.findIndex((entry) => entry.workpiece > workpiece || (entry.workpiece === workpiece && entry.done > time + 1e-9));
  return next < 0 ? placed.length : next;
}

function describeFilling(workpiece, time) {
  const count = partsOn(workpiece, time), latest = placed.slice(Math.max(count - 3, 0), count).map(({ part }) => part);
  return `workpiece ${workpiece}: ${count} of ${placed.length} parts${count ? `, lately ${latest.join(", then ")}` : ""}`;
}

// How far the belt has come within a cycle. A stopped one advances once the arms are done.
function advance(time) {
  if (belt.speed) return belt.speed * time;
  return time > makespan && belt.index_time ? (belt.pitch * (time - makespan)) / belt.index_time : 0;
}

function showWorkpieces(time, cycle) {
  boards.forEach((group, m) => {
    set(group, { transform: `translate(${belt.first[0] + m * belt.pitch + advance(time)} ${belt.first[1]})` });
    group.style.display = isPresent(m + 1, cycle) ? "" : "none";
    set(group.firstChild, m + 1 === cycle ? { stroke: "black", "stroke-width": dot } : { stroke: "#687", "stroke-width": dot / 4 });
  });
  for (const { done, circle } of placed) circle.style.display = done <= time + 1e-9 ? "" : "none";
  const present = worked.filter((workpiece) => isPresent(workpiece, cycle));
  byId("filling").textContent = present.map((workpiece) => describeFilling(workpiece, time)).join("\n");
  const isComplete = partsOn(cycle, time) === placed.length;
  byId("followed").textContent = `followed, now ${describeFilling(cycle, time)}${isComplete ? ": complete" : ""}`;
}

function show(clock) {
  const cycle = Math.min(Math.floor(clock / period) || 0, cycles - 1) + 1, time = clock - (cycle - 1) * period;
  showWorkpieces(time, cycle);
  const from = Math.max(0, Math.min(time - GANTT_SECONDS / 2, period - GANTT_SECONDS));
  set(byId("gantt"), { viewBox: `${from} 0 ${GANTT_SECONDS} 1.9` });
  set(cursor, { x1: time, x2: time });
  const doing = Object.keys(timelines).map((name) => showArm(name, Math.min(time, makespan), cycle));
  if (time > makespan + 1e-9) doing.splice(0, 2, "arm A waits for the next cycle", "arm B waits for the next cycle");
  const distance = linkDistance(drawn.A.points, drawn.B.points);
  const touch = distance <= (arms[0].radius ?? 0) + (arms[1].radius ?? 0);
  for (const name of Object.keys(timelines)) set(drawn[name].body, { stroke: colours[touch ? "contact" : name] });
  byId("doing").textContent = [...doing, `distance ${distance.toFixed(4)} m${touch ? ": the arms touch" : ""}`].join("\n");
  byId("clock").textContent = `cycle ${cycle} of ${cycles}: ${time.toFixed(2)} of ${period.toFixed(2)} s`;
}

const scrubber = set(byId("scrubber"), { max: duration });
let playing = false, lastFrame = 0;
function frame(now) {
  if (playing) {
    scrubber.value = (Number(scrubber.value) + ((now - lastFrame) / 1000) * byId("speed").value) % duration;
    show(Number(scrubber.value));
  }
  lastFrame = now;
  requestAnimationFrame(frame);
}
scrubber.oninput = byId("phase").onchange = () => show(Number(scrubber.value));
function setPlaying(on) {
  playing = on;
  byId("play").textContent = playing ? "Pause" : "Play";
}
byId("play").onclick = () => setPlaying(!playing);
byId("closest").onclick = () => {
  setPlaying(false);
  show((scrubber.value = closest.time));
};
show(0);
requestAnimationFrame(frame);
