// From random centers, swap one for another site for as
// long as that lowers the radius.
function solve({ sites, clients, open, k, distance, random }) {
  const centers = [...open];
  while (centers.length < Math.min(k, sites.length)) {
    const site = sites[Math.floor(random() * sites.length)];
    if (!centers.includes(site)) centers.push(site);
  }

  let radius = radiusOf(centers);
  for (let improved = true; improved; ) {
    improved = false;
    for (let i = open.length; i < centers.length; i++) {
      for (const site of sites) {
        if (centers.includes(site)) continue;
        const trial = radiusOf(centers.with(i, site));
        if (trial >= radius) continue;
        console.log(centers[i], "for", site, "gives", trial);
        centers[i] = site;
        radius = trial;
        improved = true;
      }
    }
  }
  return centers;

  function radiusOf(chosen) {
    let worst = 0;
    for (const v of clients) {
      const costs = chosen.map((site) => distance(site, v));
      worst = Math.max(worst, Math.min(...costs));
    }
    return worst;
  }
}
