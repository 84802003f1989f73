// How an arm moves, as in planners/model/motion.py.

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
