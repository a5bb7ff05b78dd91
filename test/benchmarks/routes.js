// Every route whose work depends on the loads, over HTTP, for a contract of 2,000 loads against one of 200. Each has a socio for
// every 20 loads. LOADS=500 in the environment changes the larger size, and each route's times go to standard error.
const { inOwnProcess, inScratchFolder, timeMs } = require('./support/measure');
const { LEFT_OUT, tour } = require('./support/route-tour');
const { figureRow, markdownTable, ratioRow } = require('./support/rows');
const { projected, withPorteo } = require('./support/service');

const LOADS = Number(process.env.LOADS ?? 2000);
const AT_MOST = 12;
/** A read is repeated this often, unless that has taken this long for the larger contract. The fastest counts. */
const READS = { times: 3, withinMs: 3000 };
const ROWS_SHOWN = 5;

/** The times of each request. With those of an `earlier` tour, each is sent as often as it was then. */
async function timesOn(porteo, id, earlier) {
  const { paths } = await porteo.get('/openapi.json');
  const routes = Object.entries(paths)
    .flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`))
    .filter((route) => !LEFT_OUT.test(route));
  const times = new Map();

  async function send(route, { path, query, body, status, isRead, as, unlessAsked } = {}) {
    const name = as ? `${route}, ${as}` : route;
    if (unlessAsked && times.has(name)) return undefined;
    const [method, pattern] = route.split(' ');
    const url = pattern.replace(/{(\w+)}/g, (_, part) => encodeURIComponent({ id, ...path }[part]));
    const sent =
      body === undefined || typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body);
    const [all, startMs] = [[], performance.now()];
    let answer;
    const ask = async () =>
      (answer = await porteo.bytes(method, query ? `${url}?${query}` : url, sent, status));
    const isRepeated = () =>
      earlier
        ? all.length < earlier.get(name).length
        : isRead && all.length < READS.times && performance.now() - startMs < READS.withinMs;
    do all.push(await timeMs(ask));
    while (isRepeated());
    times.set(name, all);
    if (!isRead) await projected(porteo);
    return answer;
  }

  await projected(porteo);
  await tour(
    send,
    routes.filter((route) => route.startsWith('GET')),
  );
  const missed = routes.filter((route) => !times.has(route));
  if (missed.length > 0) console.error(`The tour lacks ${missed.join(', ')}.`);
  return times;
}

function timesAt(loads, earlier) {
  return inScratchFolder(async (folder) => {
    const size = { loads, socios: Math.ceil(loads / 20), months: 2 };
    await inOwnProcess(require.resolve('./support/large-store'), 'storeLargeCase', folder, size);
    return withPorteo(folder, (porteo) => timesOn(porteo, `large-${loads}`, earlier), {
      PORTEO_THREADS: '1',
    });
  });
}

async function run() {
  const many = await timesAt(LOADS);
  const few = await timesAt(LOADS / 10, many);
  const rows = [...many]
    .map(([route, ms]) =>
      ratioRow(
        `Ten times the loads: \`${route.replace('/v1/contracts/{id}', '…')}\``,
        Math.min(...ms),
        Math.min(...few.get(route)),
        {
          unit: 'ms',
          against: `${LOADS / 10} loads`,
          atMost: AT_MOST,
        },
      ),
    )
    .sort((a, b) => b.ratio - a.ratio);
  console.error(markdownTable(rows));
  const missed = rows.filter(({ met }) => !met).length;
  return [
    figureRow(
      `Ten times the loads: requests, of ${rows.length}, that take over ${AT_MOST} times as long`,
      missed,
      {
        unit: '',
        atMost: 0,
      },
    ),
    ...rows.slice(0, Math.max(ROWS_SHOWN, missed)),
  ];
}

module.exports = { run };
