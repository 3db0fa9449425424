// The part of the graph that the search is looking at. It answers questions about the picture,
// so that a learner's answer can be checked and explained; it never solves anything.

export class WorkingGraph {
  constructor(recording, state) {
    Object.assign(this, { recording, state });
    this.vertices = [...recording.names.keys()].filter((vertex) => this.has(vertex));
  }

  has(vertex) {
    const { fates, active } = this.state;
    return fates[vertex] === "working" && (!active || active.has(vertex));
  }

  isPermanent(vertex) {
    return this.state.permanent.has(vertex);
  }

  neighbours(vertex) {
    return this.recording.neighbours[vertex].filter((other) => this.has(other));
  }

  adjacent(a, b) {
    return this.recording.neighbours[a].includes(b);
  }

  common(a, b) {
    const others = new Set(this.neighbours(b));
    return this.neighbours(a).filter((vertex) => others.has(vertex));
  }

  /** The components that remain without the vertex `without`. */
  components(without = null) {
    const seen = new Set([without]);
    const parts = [];
    for (const start of this.vertices) {
      if (seen.has(start)) continue;
      const part = new Set([start]);
      for (const vertex of part) {
        seen.add(vertex);
        for (const other of this.neighbours(vertex)) if (other !== without) part.add(other);
      }
      parts.push([...part]);
    }
    return parts;
  }

  /** Two of the vertices with no path of at most two edges inside the set; null for a 2-club. */
  farPair(part) {
    const near = (a, b) => this.adjacent(a, b) || this.common(a, b).some((c) => part.includes(c));
    for (const a of part) {
      const far = part.find((b) => b !== a && !near(a, b));
      if (far !== undefined) return [a, far];
    }
    return null;
  }

  /** Every restricted P4, once in each direction. */
  *restrictedP4s() {
    for (const s of this.vertices) {
      const first = this.neighbours(s);
      const near = new Set([s, ...first, ...first.flatMap((t) => this.neighbours(t))]);
      for (const t of first) {
        for (const u of this.neighbours(t)) {
          for (const v of this.neighbours(u)) if (!near.has(v)) yield [s, t, u, v];
        }
      }
    }
  }

  findP4(test = () => true) {
    for (const path of this.restrictedP4s()) if (test(path)) return path;
    return null;
  }
}
