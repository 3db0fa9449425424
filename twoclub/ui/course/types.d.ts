// The course as content.py describes it, and what a screen's activity offers to the frame.
import type { Figure, PackedScene, Setting, Step, Term, TreeNode } from "../player/types.js";

export interface Trace {
  steps: Step[];
  nodes: TreeNode[];
}

export interface Task {
  scene: PackedScene;
  diameter: number;
  optimum: number;
}

export interface Pick extends Task {
  needed: number;
  /** Every restricted P4. */
  paths: number[][];
}

export interface Witness extends Task {
  /** By vertex. */
  verdicts: { right: boolean; text: string }[];
}

export interface Trial extends Task {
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

/** What a rule or a bound does in one position. */
export interface Demonstration {
  /** Before and after. */
  figures: Figure[];
  text: string;
  budget: number | null;
  /** What the browser had asked, if the student made the position. */
  question?: string;
}

export interface Example {
  topic: string;
  plain: Demonstration;
  miss: Demonstration;
}

/** A page of the app, perhaps with a sample to open. */
export interface Link {
  page: string;
  graph?: string;
  text: string;
}

export interface Screen {
  title: string;
  text?: string;
  figures?: Figure[];
  board?: Task;
  pick?: Pick;
  witness?: Witness;
  trial?: Trial;
  walk?: Walk;
  trees?: { off: Trace; on: [string, Trace][] };
  check?: Check;
  sheet?: boolean;
  example?: Example;
  /** What `?topic=` calls it. */
  topic?: string;
  /** How the rule differs from the paper. */
  departure?: string;
  links?: Link[];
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
export interface Desk extends Setting {
  /** Sends the app a message. A file has nobody to ask. */
  ask?(message: object): void;
  result: Result | undefined;
  record(result: Result): void;
  prose(text: string): HTMLElement[];
}

/** `next` and `back` say whether they have moved inside the screen. */
export interface Activity {
  next?(): boolean;
  back?(): boolean;
  hear?(answer: Demonstration): void;
  destroy?(): void;
}
