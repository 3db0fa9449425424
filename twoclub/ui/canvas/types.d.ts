// A scene with an overview, as drawing/scene.py explains it and drawing/describe.py sends it.

export interface Place {
  x: number;
  y: number;
}

export interface ResultVertex extends Place {
  name: string;
  role: string;
  radius: number;
  color?: string;
  caption?: string;
  highlighted?: boolean;
  minor?: boolean;
  dimmed?: boolean;
  hollow?: boolean;
}

export interface ResultGroup {
  name: string;
  label: string;
  color: string;
  members: number[];
  ring: [number, number, number] | null;
  ghost?: boolean;
  dimmed?: boolean;
}

interface Stroke {
  edges: number;
  ink: string;
  opacity: number;
  width: number;
  dashed: boolean;
}

export interface Overview {
  strands: (Stroke & { close_up: boolean })[];
  bundles: (Stroke & { points: [number, number][]; example: [string, string] })[];
  titles: string[];
  labels: number[];
  insisted: number;
  caption: string;
}

export interface ResultScene {
  vertices: ResultVertex[];
  edges: { from: number; to: number; role?: string }[];
  groups: ResultGroup[];
  paths: { vertices: number[] }[];
  selection: number[];
  overview: Overview;
}

/** How a scene is to be shown, in screen pixels. `origin` is where the canvas's own origin is. */
export interface ResultLook {
  width: number;
  height: number;
  scale: number;
  /** The scale as a multiple of that at which the whole picture fits. */
  zoom: number;
  origin: Place;
  points: Place[];
  /** From 0 to 1, while vertices glide to their places. */
  arrived: number;
  textScale: number;
  hovered: number | null;
  theme: Record<string, string>;
}

export interface Spot extends Place {
  vertex: ResultVertex;
  index: number;
  radius: number;
  ringed: boolean;
  chosen: boolean;
}

export interface Region extends Place {
  group: ResultGroup;
  radius: number;
}
