// Gonzalez, starting from vertex 1: the worst-served
// client gets the next center.
function solve({ sites, clients, open, k, distance }) {
  const centers = [];
  const gap = []; // from each client to its nearest center
  for (const v of clients) gap[v] = Infinity;
  for (const site of open) add(site);

  while (centers.length < k) {
    let worst = clients[0];
    for (const v of clients) {
      if (gap[v] > gap[worst]) worst = v;
    }
    const site = nearestSite(worst);
    if (distance(site, worst) >= gap[worst]) break;
    add(site);
  }
  return centers;

  function add(site) {
    centers.push(site);
    for (const v of clients) {
      gap[v] = Math.min(gap[v], distance(site, v));
    }
  }

  function nearestSite(v) {
    if (sites.includes(v) && distance(v, v) === 0) return v;
    const costs = sites.map((site) => distance(site, v));
    return sites[costs.indexOf(Math.min(...costs))];
  }
}
