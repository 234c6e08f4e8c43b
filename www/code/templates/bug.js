// Meant to be Gonzalez from vertex 1, and often it is.
// Press "Check against" to see where it is not.
function solve({ vertices, k, distance }) {
  const n = vertices.length;
  const centers = [1];
  const gap = [];
  for (const v of vertices) gap[v] = distance(1, v);

  while (centers.length < k) {
    let worst = 1;
    for (let v = 2; v < n; v++) {
      if (gap[v] > gap[worst]) worst = v;
    }
    if (gap[worst] === 0) break;
    centers.push(worst);
    for (const v of vertices) {
      gap[v] = Math.min(gap[v], distance(worst, v));
    }
  }
  return centers;
}
