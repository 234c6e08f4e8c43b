// One round of elimination. The lab raises the threshold
// until a round needs at most k centers.
function round({ sites, clients, open, distance, threshold }) {
  const reach = []; // the clients that a site can cover
  const servers = []; // the sites that can cover a client
  const score = []; // low scores go first
  const cover = []; // the sites that a client has left
  for (const v of clients) servers[v] = [];
  for (const s of sites) {
    reach[s] = clients.filter((v) => distance(s, v) <= threshold);
    score[s] = reach[s].length;
    for (const v of reach[s]) servers[v].push(s);
  }
  for (const v of clients) cover[v] = servers[v].length;

  const centers = [];
  const waiting = sites.filter((s) => !open.includes(s));
  for (const s of open) keep(s);
  while (waiting.length > 0) {
    let site = waiting[0];
    for (const s of waiting) if (score[s] < score[site]) site = s;
    waiting.splice(waiting.indexOf(site), 1);
    if (reach[site].some((v) => cover[v] === 1)) keep(site);
    else eliminate(site);
  }
  return centers;

  function keep(site) {
    centers.push(site);
    for (const v of reach[site]) cover[v] = 0;
  }

  function eliminate(site) {
    for (const v of reach[site]) if (cover[v] > 0) cover[v]--;
    const rivals = servers[site] ?? reach[site].flatMap((v) => servers[v]);
    for (const s of rivals) score[s]++;
  }
}
