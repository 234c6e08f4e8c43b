// Return at most k of the sites. Vertices are 1, 2, …, n.
// distance(site, client) is the cost of serving.
function solve({ sites, clients, open, k, distance }) {
  // A variable of this name is drawn as the centers.
  const centers = [...open];

  for (const site of sites) {
    if (centers.length === k) break;
    // Choose better than this.
    if (!centers.includes(site)) centers.push(site);
  }
  return centers;
}
