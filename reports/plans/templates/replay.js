const belt = station.conveyor;
const byId = (id) => document.getElementById(id);
const GANTT_SECONDS = Math.min(makespan, 12);

function set(element, attributes) {
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}
const add = (parent, tag, attributes) =>
  parent.appendChild(set(document.createElementNS(parent.namespaceURI, tag), attributes));

// The shoulder's angle from +x, and the elbow's.
function joints(arm, [x, y]) {
  const [l1, l2] = arm.links, dx = x - arm.base[0], dy = y - arm.base[1];
  const cosine = (dx * dx + dy * dy - l1 * l1 - l2 * l2) / (2 * l1 * l2);
  const elbow = Math.acos(Math.max(-1, Math.min(1, cosine))) * (arm.elbow === "right" ? 1 : -1);
  const heading = (arm.heading * Math.PI) / 180, off = Math.atan2(dy, dx) - heading;
  const wrapped = Math.atan2(Math.sin(off), Math.cos(off));
  // Straight behind the arm is +π, whichever way rounding fell.
  const bearing = heading + (Math.abs(wrapped) < Math.PI - 1e-9 ? wrapped : Math.PI);
  return [bearing - Math.atan2(l2 * Math.sin(elbow), l1 + l2 * Math.cos(elbow)), elbow];
}

// How far a joint has turned: it accelerates, cruises at its top speed, and brakes.
function turned(turn, acceleration, topSpeed, elapsed) {
  const peak = Math.min(topSpeed, Math.sqrt(turn * acceleration)), ramp = peak / acceleration;
  const left = turn / peak + ramp - elapsed;
  if (!(left > 0)) return turn;
  if (elapsed < ramp) return (acceleration * elapsed ** 2) / 2;
  return left < ramp ? turn - (acceleration * left ** 2) / 2 : peak * (elapsed - ramp / 2);
}

function anglesAt(arm, { kind, start, end, origin, destination }, time) {
  if (kind !== "travel" && kind !== "return") {
    const share = end > start ? (time - start) / (end - start) : 1;
    return joints(arm, origin.map((from, axis) => from + share * (destination[axis] - from)));
  }
  const to = joints(arm, destination);
  return joints(arm, origin).map((from, j) => {
    const limits = [arm.acceleration?.[j] ?? arm.torque[j] / arm.inertia[j], arm.max_speed?.[j] ?? Infinity];
    return from + Math.sign(to[j] - from) * turned(Math.abs(to[j] - from), ...limits, time - start);
  });
}

// Between two arms, each given as its base, elbow and gripper; 0 if links cross.
function linkDistance(one, other) {
  const links = (arm) => [arm.slice(0, 2), arm.slice(1)];
  const side = ([[x, y], [u, v]], [p, q]) => (u - x) * (q - y) - (v - y) * (p - x);
  const straddles = (link, ends) => side(link, ends[0]) * side(link, ends[1]) < 0;
  function toPoint([[x, y], [u, v]], [p, q]) {
    const along = ((p - x) * (u - x) + (q - y) * (v - y)) / ((u - x) ** 2 + (v - y) ** 2);
    const share = Math.max(0, Math.min(1, along));
    return Math.hypot(x + share * (u - x) - p, y + share * (v - y) - q);
  }
  return Math.min(...links(one).flatMap((a) => links(other).flatMap((b) =>
    straddles(a, b) && straddles(b, a) ? [0] : [...b.map((end) => toPoint(a, end)), ...a.map((end) => toPoint(b, end))])));
}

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
for (const group of boards) add(group, "rect", { ...board, fill: "#cfe3cf", stroke: "#687", "stroke-width": dot / 4 });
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
set(byId("marks"), { viewBox: `0 0 ${makespan} 2` });
for (const moment of [...touching, closest]) {
  const mark = { x1: moment.time, x2: moment.time, y1: 0, y2: 2, stroke: colours.contact, "vector-effect": "non-scaling-stroke" };
  const kind = moment === closest ? { class: "closest", "stroke-width": 5 } : { class: "contact", "stroke-width": 1.5 };
  for (const timeline of ["marks", "gantt"]) add(byId(timeline), "line", { ...mark, ...kind });
}
const cursor = add(byId("gantt"), "line", { y1: 0, y2: 2, stroke: "black", "stroke-width": 2, "vector-effect": "non-scaling-stroke" });

function showArm(name, time) {
  const arm = station.arms[name], activity = timelines[name].findLast((a) => a.start <= time);
  const [shoulder, elbow] = anglesAt(arm, activity, time);
  const along = ([x, y], length, angle) => [x + length * Math.cos(angle), y + length * Math.sin(angle)];
  const joint = along(arm.base, arm.links[0], shoulder), [cx, cy] = along(joint, arm.links[1], shoulder + elbow);
  const holding = activity.kind === "travel" || activity.kind === "place";
  const points = (drawn[name].points = [arm.base, joint, [cx, cy]]);
  for (const line of [drawn[name].body, drawn[name].links]) set(line, { points: points.join(" ") });
  set(drawn[name].gripper, { cx, cy, fill: holding ? colours[name] : "white" });
  const task = activity.part ? `${activity.part} for workpiece ${activity.workpiece}` : "idle";
  return `arm ${name}, step ${activity.step + 1}: ${activity.kind.padEnd(6)} ${task}`;
}

function describeFilling(workpiece, time) {
  const next = placed.findIndex((entry) => entry.workpiece > workpiece || (entry.workpiece === workpiece && entry.done > time + 1e-9));
  const count = next < 0 ? placed.length : next, latest = placed.slice(Math.max(count - 3, 0), count).map(({ part }) => part);
  return `workpiece ${workpiece}: ${count} of ${placed.length} parts${count ? `, lately ${latest.join(", then ")}` : ""}`;
}

function show(time) {
  boards.forEach((group, m) =>
    set(group, { transform: `translate(${belt.first[0] + m * belt.pitch + belt.speed * time} ${belt.first[1]})` }));
  for (const { done, circle } of placed) circle.style.display = done <= time + 1e-9 ? "" : "none";
  byId("filling").textContent = worked.map((workpiece) => describeFilling(workpiece, time)).join("\n");
  const from = Math.max(0, Math.min(time - GANTT_SECONDS / 2, makespan - GANTT_SECONDS));
  set(byId("gantt"), { viewBox: `${from} 0 ${GANTT_SECONDS} 1.9` });
  set(cursor, { x1: time, x2: time });
  const doing = Object.keys(timelines).map((name) => showArm(name, time));
  const distance = linkDistance(drawn.A.points, drawn.B.points);
  const touch = distance <= (arms[0].radius ?? 0) + (arms[1].radius ?? 0);
  for (const name of Object.keys(timelines)) set(drawn[name].body, { stroke: colours[touch ? "contact" : name] });
  byId("doing").textContent = [...doing, `distance ${distance.toFixed(4)} m${touch ? ": the arms touch" : ""}`].join("\n");
  byId("clock").textContent = `${time.toFixed(2)} of ${makespan.toFixed(2)} s`;
}

const scrubber = set(byId("scrubber"), { max: makespan });
let playing = false, lastFrame = 0;
function frame(now) {
  if (playing) {
    scrubber.value = (Number(scrubber.value) + ((now - lastFrame) / 1000) * byId("speed").value) % makespan;
    show(Number(scrubber.value));
  }
  lastFrame = now;
  requestAnimationFrame(frame);
}
scrubber.oninput = () => show(Number(scrubber.value));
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
