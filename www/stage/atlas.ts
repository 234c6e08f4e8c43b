// A map for latitudes and longitudes: a projection that suits the places, outlines, and geodesic shapes.

import {
  type GeoPermissibleObjects,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoCircle,
  geoDistance,
  geoEqualEarth,
  geoPath,
} from "d3-geo";
import { feature } from "topojson-client";
import type { Topology } from "topojson-specification";
import type { Atlas, Polyline } from "./ground";

/** The core's mean radius of the Earth. */
const KILOMETRES_PER_DEGREE = (6371.0088 * Math.PI) / 180;
/** Places within this many degrees of their middle get a projection centered on them. */
const REGIONAL_DEGREES = 55;

async function landNear(
  [longitude, latitude]: [number, number],
  isRegional: boolean,
): Promise<GeoPermissibleObjects[]> {
  const isUnitedStates = isRegional && longitude > -126 && longitude < -66 && latitude > 24 && latitude < 50;
  const files = [
    import("world-atlas/countries-110m.json?raw"),
    ...(isUnitedStates ? [import("us-atlas/states-10m.json?raw")] : []),
  ];
  const topologies: Topology[] = (await Promise.all(files)).map((file) => JSON.parse(file.default));
  const layers = topologies.map((topology) => feature(topology, topology.objects.states ?? topology.objects.countries));
  // The coarse outline of the United States would show under the fine one.
  const isDoubled = (id: unknown) => isUnitedStates && id === "840";
  return layers.flatMap((layer) => ("features" in layer ? layer.features : [])).filter(({ id }) => !isDoubled(id));
}

export async function atlasFor(places: Float64Array): Promise<Atlas> {
  const coordinates: [number, number][] = [];
  for (let at = 0; at < places.length; at += 2 * Math.ceil(places.length / 4000))
    coordinates.push([places[at], places[at + 1]]);
  const middle = geoCentroid({ type: "MultiPoint", coordinates });
  const spread = (Math.max(...coordinates.map((place) => geoDistance(place, middle))) * 180) / Math.PI;
  const isRegional = spread < REGIONAL_DEGREES;
  const projection = (
    isRegional ? geoAzimuthalEqualArea().rotate([-middle[0], -middle[1]]).clipAngle(120) : geoEqualEarth()
  ).reflectY(true);

  function polylines(shape: GeoPermissibleObjects): Polyline[] {
    const all: Polyline[] = [];
    const moveTo = (x: number, y: number) => void all.push([x, y]);
    const lineTo = (x: number, y: number) => void all.at(-1)?.push(x, y);
    const closePath = () => lineTo(all.at(-1)?.[0] ?? 0, all.at(-1)?.[1] ?? 0);
    geoPath(projection, { moveTo, lineTo, closePath, beginPath() {}, arc() {} })(shape);
    return all;
  }

  const land = (await landNear(middle, isRegional)).flatMap(polylines);
  return {
    project: (longitude, latitude) => projection([longitude, latitude]) ?? [0, 0],
    unproject: (x, y) => projection.invert?.([x, y]) ?? undefined,
    land,
    frame: Float64Array.from(isRegional ? [] : land.flat()),
    circle: (center, kilometres) =>
      polylines(
        geoCircle()
          .center(center)
          .precision(3)
          .radius(Math.min(179.9, kilometres / KILOMETRES_PER_DEGREE))(),
      ),
    route: (from, to) => polylines({ type: "LineString", coordinates: [from, to] }),
  };
}
