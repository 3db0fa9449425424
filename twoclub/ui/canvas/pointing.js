// What lies under a point of the picture.
import { distance, distanceToSegment, insideHull } from "./geometry.js";

function nearest(items, gapOf) {
  let [best, least] = [null, 0];
  for (const item of items) {
    const gap = gapOf(item);
    if (gap < least) [best, least] = [item, gap];
  }
  return best;
}

export function spotAt(picture, point) {
  return nearest(picture.visible, (spot) => distance(spot, point) - spot.radius - 4);
}

/** In a result: a removed edge or the line for several, else a cluster, else empty space. */
function resultTargetAt({ shapes, regions }, point) {
  const cuts = shapes.flatMap(({ points, removed, example, dash }) => {
    if (!removed && !(example && dash.length)) return [];
    const pieces = points.slice(1).map((end, at) => ({ ends: [points[at], end], example }));
    return pieces.filter((_, at) => example || at % 2 === 0);
  });
  const cut = nearest(cuts, ({ ends }) => distanceToSegment(point, ...ends) - 5);
  if (cut) return { kind: "edge", edge: cut.example ?? cut.ends.map((end) => end.vertex.name) };
  const region = regions.findLast((each) => distance(each, point) < each.radius);
  return region ? { kind: "group", name: region.group.name } : { kind: "empty" };
}

/** A vertex, else an edge, else the smallest group, else empty space. */
export function targetAt(scene, picture, point) {
  const spot = spotAt(picture, point);
  if (spot) return { kind: "vertex", name: spot.vertex.name, index: spot.index };
  if (picture.result) return resultTargetAt(picture, point);
  const regions = picture.regions.filter((region) => insideHull(point, region.outline));
  const [region] = regions.sort((a, b) => a.group.members.length - b.group.members.length);
  // Inside a dense group every point is near some edge, and the group is what was meant.
  const edges = region && scene.edges.length > 150 ? [] : scene.edges;
  const edge = nearest(
    edges,
    ({ from, to }) => distanceToSegment(point, picture.spots[from], picture.spots[to]) - 5,
  );
  if (edge)
    return { kind: "edge", edge: [edge.from, edge.to].map((at) => scene.vertices[at].name) };
  return region ? { kind: "group", name: region.group.name } : { kind: "empty" };
}
