export const directions = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] };

/** The fewest steps to `goal`, which may itself be blocked, or else to the nearest cell that can be reached. */
export function findRoute(start, goal, isOpen) {
  const distance = ({ x, y }) => Math.abs(x - goal.x) + Math.abs(y - goal.y);
  const reached = new Map([[`${start.x} ${start.y}`, { ...start, steps: [] }]]);
  let nearest;
  for (const cell of reached.values()) {
    if (!nearest || distance(cell) < distance(nearest)) nearest = cell;
    for (const [direction, [dx, dy]] of Object.entries(directions)) {
      const next = { x: cell.x + dx, y: cell.y + dy, steps: [...cell.steps, direction] };
      const key = `${next.x} ${next.y}`;
      if (!reached.has(key) && (!distance(next) || isOpen(next))) reached.set(key, next);
    }
  }
  return nearest.steps;
}
