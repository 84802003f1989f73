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
  const bearing = heading + Math.atan2(Math.sin(off), Math.cos(off));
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
    const limits = [arm.torque[j] / arm.inertia[j], arm.max_speed?.[j] ?? Infinity];
    return from + Math.sign(to[j] - from) * turned(Math.abs(to[j] - from), ...limits, time - start);
  });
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
const view = extent([...stops, ...arms.map((arm) => arm.base)], 0.3 * arms[0].links[0] + 0.08);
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
    placed.push([end, add(boards[workpiece - 1], "circle", { class: "part", cx, cy, r: 0.8 * dot, fill: colours[name] })]);
  }
  const stroke = { stroke: colours[name], "stroke-linecap": "round", "stroke-linejoin": "round" };
  drawn[name] = {
    links: add(scene, "polyline", { ...stroke, "stroke-width": 4 * dot, fill: "none", opacity: 0.6 }),
    gripper: add(scene, "circle", { ...stroke, id: `gripper-${name}`, r: 2 * dot, "stroke-width": dot / 2 }),
  };
});
const cursor = add(byId("gantt"), "line", { y1: 0, y2: 2, stroke: "black", "stroke-width": 2, "vector-effect": "non-scaling-stroke" });

function showArm(name, time) {
  const arm = station.arms[name], activity = timelines[name].findLast((a) => a.start <= time);
  const [shoulder, elbow] = anglesAt(arm, activity, time);
  const along = ([x, y], length, angle) => [x + length * Math.cos(angle), y + length * Math.sin(angle)];
  const joint = along(arm.base, arm.links[0], shoulder), [cx, cy] = along(joint, arm.links[1], shoulder + elbow);
  const holding = activity.kind === "travel" || activity.kind === "place";
  set(drawn[name].links, { points: [arm.base, joint, [cx, cy]].join(" ") });
  set(drawn[name].gripper, { cx, cy, fill: holding ? colours[name] : "white" });
  const task = activity.part ? `${activity.part} for workpiece ${activity.workpiece}` : "idle";
  return `arm ${name}, step ${activity.step + 1}: ${activity.kind.padEnd(6)} ${task}`;
}

function show(time) {
  boards.forEach((group, m) =>
    set(group, { transform: `translate(${belt.first[0] + m * belt.pitch + belt.speed * time} ${belt.first[1]})` }));
  for (const [done, part] of placed) part.style.display = done <= time + 1e-9 ? "" : "none";
  const from = Math.max(0, Math.min(time - GANTT_SECONDS / 2, makespan - GANTT_SECONDS));
  set(byId("gantt"), { viewBox: `${from} 0 ${GANTT_SECONDS} 1.9` });
  set(cursor, { x1: time, x2: time });
  byId("doing").textContent = Object.keys(timelines).map((name) => showArm(name, time)).join("\n");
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
byId("play").onclick = () => {
  playing = !playing;
  byId("play").textContent = playing ? "Pause" : "Play";
};
show(0);
requestAnimationFrame(frame);
