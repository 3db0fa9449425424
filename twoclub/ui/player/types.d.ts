// The data that Python hands to the player. docs/trace-format.md describes steps and nodes.
import type { THEMES } from "../canvas/theme.js";

export interface Evidence {
  path?: number[];
  paths?: number[][];
  promoted?: number[][];
  groups?: number[][];
  robustness?: [number, number, number | null][];
  shared?: number[];
  centre?: number;
}

export interface Step {
  kind: string;
  rule: number | null;
  node: number;
  vertices: string[];
  title: string;
  text: string;
  /** The same with tags in place of names, as in wording.js, if there are any. */
  tagged?: { title: string; text: string };
  budget: number | null;
  proven: number;
  bound?: number;
  reason?: string;
  chooser?: string;
  views?: View[];
  base?: number;
  evidence?: Evidence;
  /** Set on the step that stands for a folded run. */
  folded?: boolean;
}

export interface View {
  title: string;
  /** With tags in place of names. */
  text: string;
  /** An earlier step, to be drawn as it was. */
  step?: number;
  after?: boolean;
  deleted?: number[];
  ring?: number[];
  coloured?: number[];
  groups?: number[][];
  paths?: number[][];
  badges?: [number, string][];
}

/** What the player needs to know of a rule. */
export interface RuleFacts {
  /** What a folded run of it has done. */
  summary: string;
  /** One of the ways that evidence.js knows. */
  drawing: string;
  needs_permanence: boolean;
}

export interface Note {
  title: string;
  text: string;
}

export interface Term {
  term: string;
  pattern: string;
  text: string;
  introduced?: boolean;
}

export interface TreeNode {
  kind: string;
  parent: number | null;
  first: number;
  last?: number;
  result: string;
}

export interface Chunk {
  first: number;
  steps: Step[];
  node_count: number;
  nodes: Record<string, TreeNode>;
}

export interface Notice {
  text: string;
  /** Each button's caption, and the kind of message that it sends. */
  actions: [string, string][];
}

export interface PriceRow {
  vertex: number;
  text: string;
  note: string;
  chosen: boolean;
  solvable: boolean;
  searchable: boolean;
}

/** A scene as drawing/describe.py writes it. */
export interface PackedScene {
  id: string;
  options: object;
  vertices: { name: string; role: string; weight: number }[];
  ends: number[];
  roles: Record<number, string>;
}

export interface Figure {
  caption: string;
  scene: PackedScene;
}

/** Where figures go, and the card beside them. */
export interface Setting {
  stage: HTMLElement;
  panel: HTMLElement;
  theme: typeof THEMES.light;
  palette: string[];
  downloads?: boolean;
  onDrag?(moved: unknown): void;
}

/** The cost of the best solution that is known, and the proven lower bound. */
export interface Best {
  cost: number | null;
  bound: number;
  infeasible?: boolean;
}

/** A request to the app. A lesson file has nobody to ask. */
export type Ask = (kind: string, details?: object) => void;
