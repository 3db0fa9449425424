// The course as content.py describes it, and what a screen's activity offers to the frame.
import type { THEMES } from "../canvas/theme.js";
import type { Step, Term, TreeNode } from "../player/types.js";

/** A scene as drawing/describe.py writes it. */
export interface PackedScene {
  options: object;
  vertices: { name: string; role: string }[];
  ends: number[];
  roles: Record<number, string>;
}

export interface Trace {
  steps: Step[];
  nodes: TreeNode[];
}

export interface Board {
  scene: PackedScene;
  diameter: number;
  optimum: number;
}

export interface Pick extends Board {
  needed: number;
  /** Every restricted P4. */
  paths: number[][];
}

export interface Witness extends Board {
  /** By vertex. */
  verdicts: { right: boolean; text: string }[];
}

export interface Trial extends Board {
  deleted: string[];
  clicks: string[];
  aside: boolean;
  ending: string;
}

export interface Check {
  question: string;
  options: { text: string; why: string; right: boolean }[];
}

export interface Walk {
  lesson: import("../player/player.js").Lesson & { trace: { switches: { bounds: number[] } } };
  /** Without stops, every step is predicted. */
  stops: { at: number; view: string | null; note: string }[];
  tree: boolean;
}

export interface Screen {
  title: string;
  text?: string;
  figures?: { caption: string; scene: PackedScene }[];
  board?: Board;
  pick?: Pick;
  witness?: Witness;
  trial?: Trial;
  walk?: Walk;
  trees?: { off: Trace; on: [string, Trace][] };
  check?: Check;
  sheet?: boolean;
  link?: { page: string; topic?: string; text: string };
}

export interface Chapter {
  key: string;
  /** The key under which browsers keep its progress, if that is another. */
  saved_under?: string;
  title: string;
  screens: Screen[];
}

export interface Content {
  key: string;
  title: string;
  about: string;
  chapters: Chapter[];
  glossary: Term[];
  palette: string[];
  /** The chapters are homework sets, of which a student takes one. */
  sets?: boolean;
}

/** What a student has achieved on a screen. */
export interface Result {
  done: boolean;
  /** The vertices of a valid answer. */
  names?: string[];
}

/** The parts of the frame that an activity may use. */
export interface Desk {
  stage: HTMLElement;
  panel: HTMLElement;
  theme: typeof THEMES.light;
  palette: string[];
  result: Result | undefined;
  record(result: Result): void;
  prose(text: string): HTMLElement[];
}

/** `next` and `back` say whether they have moved inside the screen. */
export interface Activity {
  next?(): boolean;
  back?(): boolean;
  destroy?(): void;
}
