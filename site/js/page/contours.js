// Traces contours through a grid by marching squares.
//
// An edge of the grid is numbered 2·node if it leaves that node along x, and 2·node + 1 if along y.
// A crossing is where a contour meets an edge. Each leads to the next, through one cell.

const NONE = -1;

/**
 * The contours at ±½, ±1½ and so on, up to `most` of each sign, as {level, xs, ys}.
 * `values` holds a run of all the `y` for each `x` in turn. A cell with a NaN has no contours.
 */
export function contours(x, y, values, most) {
  const bands = bandsOf(values, most);
  const { xs, ys, levels, offsets } = crossings(x, y, values, bands, most);
  const next = links(y.length, bands, offsets, levels.length);
  const isReached = new Uint8Array(next.length);
  for (const crossing of next) if (crossing !== NONE) isReached[crossing] = 1;

  const lines = [];
  function follow(start) {
    const line = { level: levels[start], xs: [], ys: [] };
    for (let crossing = start; crossing !== NONE; ) {
      line.xs.push(xs[crossing]);
      line.ys.push(ys[crossing]);
      const following = next[crossing];
      next[crossing] = NONE;
      crossing = following;
    }
    lines.push(line);
  }
  // First the lines that have a beginning. What is left then is closed loops.
  for (let start = 0; start < next.length; start++) if (next[start] !== NONE && !isReached[start]) follow(start);
  for (let start = 0; start < next.length; start++) if (next[start] !== NONE) follow(start);
  return lines;
}

/** How many of the levels lie below each value. */
function bandsOf(values, most) {
  const bands = new Int16Array(values.length);
  for (let node = 0; node < values.length; node++) {
    const below = Math.ceil(values[node] - 0.5) + most;
    bands[node] = Number.isNaN(below) ? NONE : Math.min(Math.max(below, 0), 2 * most);
  }
  return bands;
}

/** The place and level of each crossing. That of level number n on an edge is `offsets[edge] + n`. */
function crossings(x, y, values, bands, most) {
  const found = { xs: [], ys: [], levels: [], offsets: new Int32Array(2 * values.length) };
  const rows = y.length;

  function cross(edge, from, to) {
    const lowest = Math.min(bands[from], bands[to]);
    if (lowest === NONE) return;
    const [x0, x1] = [x[Math.floor(from / rows)], x[Math.floor(to / rows)]];
    const [y0, y1] = [y[from % rows], y[to % rows]];
    found.offsets[edge] = found.levels.length - lowest;
    for (let n = lowest; n < Math.max(bands[from], bands[to]); n++) {
      const level = n - most + 0.5;
      const part = (level - values[from]) / (values[to] - values[from]);
      found.xs.push(x0 + part * (x1 - x0));
      found.ys.push(y0 + part * (y1 - y0));
      found.levels.push(level);
    }
  }

  for (let node = 0; node < bands.length; node++) {
    if (node + rows < bands.length && bands[node] !== bands[node + rows]) cross(2 * node, node, node + rows);
    if ((node + 1) % rows && bands[node] !== bands[node + 1]) cross(2 * node + 1, node, node + 1);
  }
  return found;
}

/** The crossing that each of the `count` leads to, with the higher values always on one side. */
function links(rows, bands, offsets, count) {
  const next = new Int32Array(count).fill(NONE);
  // Going round a cell from its first node: its corners, and the edge that follows each.
  const corners = [0, rows, rows + 1, 1];
  const sides = [0, 2 * rows + 1, 2, 1];
  const isAbove = (node, corner, n) => bands[node + corners[corner % 4]] > n;

  for (let node = 0; node < bands.length - rows; node++) {
    if ((node + 1) % rows === 0) continue;
    const lowest = Math.min(bands[node], bands[node + 1], bands[node + rows], bands[node + rows + 1]);
    const highest = Math.max(bands[node], bands[node + 1], bands[node + rows], bands[node + rows + 1]);
    if (lowest === NONE) continue;
    for (let n = lowest; n < highest; n++) {
      for (let from = 0; from < 4; from++) {
        if (!isAbove(node, from, n) || isAbove(node, from + 1, n)) continue;
        let to = from + 1;
        while (!isAbove(node, to + 1, n)) to++;
        next[offsets[2 * node + sides[from]] + n] = offsets[2 * node + sides[to % 4]] + n;
      }
    }
  }
  return next;
}
