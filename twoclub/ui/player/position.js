// Checks a student's deletions against the definition of a cluster, which an offline file must do
// without Python. It never solves anything.

/** A conflict is a shortest path that is one step too long: for 2-clubs, a restricted P4. */
export class Position {
  conflictCount = 0;
  /** @type {number[][]} The components that are clusters already. */
  clusters = [];

  /**
   * @param {number[][]} neighbours
   * @param {Set<number>} deleted
   * @param {number} diameter
   */
  constructor(neighbours, deleted, diameter) {
    this.neighbours = neighbours;
    this.deleted = deleted;
    this.diameter = diameter;
    this.kept = neighbours.map((row) => row.filter((vertex) => !deleted.has(vertex)));
    /** By vertex, how many conflicts it lies on. */
    this.load = neighbours.map(() => 0);
    const reaches = [];
    for (const start of neighbours.keys()) {
      if (deleted.has(start)) continue;
      const { reached, ways, onward } = this.#explore(start, (end) => end > start);
      for (const vertex of reached) this.load[vertex] += ways[vertex] * onward[vertex];
      this.conflictCount += onward[start];
      if (reached.every((vertex) => vertex >= start)) reaches.push(reached);
    }
    this.clusters = reaches.filter((reached) => reached.every((vertex) => !this.load[vertex]));
  }

  /** Each conflict once, from its lower end. */
  *conflicts() {
    for (const start of this.neighbours.keys()) {
      if (this.load[start]) yield* this.#conflictsFrom(start, (end) => end > start);
    }
  }

  /**
   * A restricted P4 whose ends have this deleted vertex as a common neighbour.
   * @param {number} vertex
   * @returns {number[] | undefined}
   */
  promotedBy(vertex) {
    const beside = new Set(this.diameter === 2 ? this.kept[vertex] : []);
    for (const start of beside) {
      const [path] = this.#conflictsFrom(start, (end) => end > start && beside.has(end));
      if (path) return path;
    }
    return undefined;
  }

  /**
   * A search in breadth, as far as a conflict reaches. Of the shortest paths, `ways` counts those
   * from the start to each vertex, and `onward` those from there to a wanted end.
   * @param {number} start
   * @param {(end: number) => boolean} isWanted
   */
  #explore(start, isWanted) {
    const [steps, ways, onward] = [-1, 0, 0].map((first) => this.kept.map(() => first));
    const reached = [start];
    [steps[start], ways[start]] = [0, 1];
    for (const vertex of reached) {
      if (steps[vertex] > this.diameter) break;
      for (const next of this.kept[vertex]) {
        if (steps[next] < 0) {
          steps[next] = steps[vertex] + 1;
          reached.push(next);
        }
        if (steps[next] > steps[vertex]) ways[next] += ways[vertex];
      }
    }
    for (const vertex of [...reached].reverse()) {
      if (steps[vertex] > this.diameter) onward[vertex] = Number(isWanted(vertex));
      for (const next of this.kept[vertex]) {
        if (steps[next] > steps[vertex]) onward[vertex] += onward[next];
      }
    }
    return { reached, steps, ways, onward };
  }

  /**
   * @param {number} start
   * @param {(end: number) => boolean} isWanted
   */
  #conflictsFrom(start, isWanted) {
    const { steps, onward } = this.#explore(start, isWanted);
    const { kept, diameter } = this;
    /** @type {(path: number[]) => Generator<number[]>} */
    const continued = function* (path) {
      if (path.length === diameter + 2) yield path;
      for (const next of kept[path[path.length - 1]]) {
        if (onward[next] && steps[next] === path.length) yield* continued([...path, next]);
      }
    };
    return continued([start]);
  }
}
