// Traces contours through a grid by marching squares.

const NO_BAND = -1;

/** How many of the levels lie below each value. */
function bandsOf(values, most) {
  const bands = new Int16Array(values.length);
  for (let node = 0; node < values.length; node++) {
    const below = Math.ceil(values[node] - 0.5) + most;
    bands[node] = Number.isNaN(below) ? NO_BAND : Math.min(Math.max(below, 0), 2 * most);
  }
  return bands;
}

/**
 * The contours at ±½, ±1½ and so on, up to `most` of each sign, as {level, xs, ys}.
 * `values` holds a run of all the `y` for each `x` in turn. A cell with a NaN has no contours.
 */
export function contours(x, y, values, most) {
  const [columns, rows] = [x.length, y.length];
  const bands = bandsOf(values, most);
  const edges = 2 * values.length;
  // An edge is numbered 2·node if it leaves that node along x, and 2·node + 1 if along y.
  // A crossing is an edge and a level. Each leads to the next, with the higher values on one side.
  const leadsTo = new Map();

  // Going round a cell from its first node: its corners, and the side that follows each.
  const corners = [0, rows, rows + 1, 1];
  const sides = [0, 2 * rows + 1, 2, 1];
  const isAbove = (node, corner, index) => bands[node + corners[corner % 4]] > index;

  function link(node, index) {
    const first = index * edges + 2 * node;
    for (let from = 0; from < 4; from++) {
      if (!isAbove(node, from, index) || isAbove(node, from + 1, index)) continue;
      let to = from + 1;
      while (!isAbove(node, to + 1, index)) to++;
      leadsTo.set(first + sides[from], first + sides[to % 4]);
    }
  }

  for (let column = 0; column < columns - 1; column++) {
    for (let node = column * rows; node < (column + 1) * rows - 1; node++) {
      const lowest = Math.min(bands[node], bands[node + 1], bands[node + rows], bands[node + rows + 1]);
      const highest = Math.max(bands[node], bands[node + 1], bands[node + rows], bands[node + rows + 1]);
      if (lowest === NO_BAND) continue;
      for (let index = lowest; index < highest; index++) link(node, index);
    }
  }

  function follow(start) {
    const line = { level: Math.floor(start / edges) - most + 0.5, xs: [], ys: [] };
    for (let crossing = start; crossing !== undefined; ) {
      const edge = crossing % edges;
      const node = edge >> 1;
      const row = node % rows;
      const column = (node - row) / rows;
      const isAlongY = edge % 2 === 1;
      const part = (line.level - values[node]) / (values[node + (isAlongY ? 1 : rows)] - values[node]);
      line.xs.push(isAlongY ? x[column] : x[column] + part * (x[column + 1] - x[column]));
      line.ys.push(isAlongY ? y[row] + part * (y[row + 1] - y[row]) : y[row]);
      const next = leadsTo.get(crossing);
      leadsTo.delete(crossing);
      crossing = next;
    }
    return line;
  }

  // First the lines that have a beginning. What is left then is closed loops.
  const reached = new Set(leadsTo.values());
  const lines = [...leadsTo.keys()].filter((crossing) => !reached.has(crossing)).map(follow);
  for (const crossing of leadsTo.keys()) lines.push(follow(crossing));
  return lines;
}
