// Places the labels of a result, so that none covers a vertex or another label.
// drawing/figure_labels.py does the same for figures.

/** @typedef {{x: number, y: number, radius: number}} Round */
/** @typedef {{x: number, y: number, across: number, down: number}} Box Its centre and half sizes. */

const PLACING_CELL = 24;
const FARTHEST_STEPS = 22;
const LEADER_STEP = 6;
// Above comes first, because that is where the layout keeps room.
const NEAR_SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  ...[-0.7, 0.7].flatMap((dy) => [0.7, -0.7].map((dx) => [dx, dy])),
];
const FAR_SIDES = [
  ...NEAR_SIDES,
  ...[0.38, -0.38, 0.92, -0.92].flatMap((dx) =>
    [-1, 1].map((sign) => [dx, sign * Math.sqrt(1 - dx * dx)]),
  ),
];

/**
 * Points along the shortest line from an anchor's rim to a box.
 * @param {Round} anchor
 * @param {Box} box
 * @returns {Round[]}
 */
function leaderSteps({ x, y, radius }, box) {
  const dx = Math.min(Math.max(x, box.x - box.across), box.x + box.across) - x;
  const dy = Math.min(Math.max(y, box.y - box.down), box.y + box.down) - y;
  const length = Math.hypot(dx, dy);
  const count = Math.ceil((length - radius) / LEADER_STEP);
  return Array.from({ length: count + 1 }, (_, at) => {
    const share = (radius + ((length - radius) * at) / count) / length;
    return { x: x + dx * share, y: y + dy * share, radius: 0 };
  });
}

/**
 * @param {Box} box
 * @param {Round | Box} thing
 * @param {number} margin
 */
function meets(box, thing, margin) {
  const [dx, dy] = [Math.abs(thing.x - box.x) - box.across, Math.abs(thing.y - box.y) - box.down];
  if ("across" in thing) return dx < thing.across + 1.5 * margin && dy < thing.down;
  return Math.max(dx, 0) ** 2 + Math.max(dy, 0) ** 2 < (thing.radius + margin) ** 2;
}

/** Labels are offered in order of importance, after all that they must keep clear of. */
export class Placer {
  /** @type {(Round | Box)[][]} */
  #cells;
  #columns;

  /** @param {{width: number, height: number}} frame */
  constructor({ width, height }) {
    this.width = width;
    this.height = height;
    this.#columns = Math.ceil(width / PLACING_CELL) + 1;
    const count = this.#columns * (Math.ceil(height / PLACING_CELL) + 1);
    this.#cells = Array.from({ length: count }, () => []);
  }

  /** @param {Round | Box} thing */
  keepClear(thing) {
    const [across, down] =
      "across" in thing ? [thing.across, thing.down] : [thing.radius, thing.radius];
    this.#some(thing, across, down, (cell) => cell.push(thing) < 0);
  }

  /**
   * A place at the anchor. If one must be found, it may be at the end of a leader line.
   * @param {Round} anchor
   * @param {{width: number, size: number, insist: boolean, avoid?: Round[]}} label
   */
  beside(anchor, { width, size, insist, avoid = [] }) {
    const [across, down] = [width / 2, size * 0.5];
    for (let step = 0; step < (insist ? FARTHEST_STEPS : 1); step++) {
      const reach = anchor.radius + size * (0.12 + 0.55 * step);
      for (const [dx, dy] of step ? FAR_SIDES : NEAR_SIDES) {
        const x = anchor.x + dx * reach + Math.sign(dx) * across;
        const box = { x, y: anchor.y + dy * reach + Math.sign(dy) * down, across, down };
        if (!this.#isFree(box, anchor, 0.22 * size)) continue;
        if (avoid.some((each) => meets(box, each, 0.4 * size))) continue;
        const steps = step ? leaderSteps(anchor, box) : [];
        if (steps.some((each) => this.#isOnLabel(each))) continue;
        for (const thing of [box, ...steps]) this.keepClear(thing);
        return { box, leader: steps.length ? [steps[0], steps[steps.length - 1]] : null };
      }
    }
    return null;
  }

  /** @param {Round} point */
  #isOnLabel(point) {
    return this.#some(point, 0, 0, (cell) =>
      cell.some((thing) => "across" in thing && meets(thing, point, 1)),
    );
  }

  /**
   * Others stay farther off than its own vertex, so that it is plain whose name it is.
   * @param {Box} box
   * @param {Round} own
   * @param {number} margin
   */
  #isFree(box, own, margin) {
    const { x, y, across, down } = box;
    if (x < across || y < down || x + across > this.width || y + down > this.height) return false;
    return !this.#some(box, across + 1.5 * margin, down + margin, (cell) =>
      cell.some((thing) => thing !== own && meets(box, thing, margin)),
    );
  }

  /**
   * Whether any cell under a box passes the test.
   * @param {{x: number, y: number}} centre
   * @param {number} across
   * @param {number} down
   * @param {(cell: (Round | Box)[]) => boolean} test
   */
  #some({ x, y }, across, down, test) {
    /** @type {(value: number, most: number) => number} */
    const cell = (value, most) => Math.floor(Math.min(Math.max(value, 0), most) / PLACING_CELL);
    const [left, right] = [cell(x - across, this.width), cell(x + across, this.width)];
    for (let row = cell(y - down, this.height); row <= cell(y + down, this.height); row++) {
      for (let column = left; column <= right; column++) {
        if (test(this.#cells[row * this.#columns + column])) return true;
      }
    }
    return false;
  }
}
