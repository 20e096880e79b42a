// The map of one task. The query node is the first of its nodes.

const mapLooks = {
  query: { style: 'query', shape: 'diamond', label: 'Query node' },
  member: { style: 'member', shape: 'circle', label: 'Member' },
  other: { style: 'other', shape: 'circle', label: 'Other node' },
  tree: { style: 'tree', shape: 'line', label: 'Tree' },
  chosen: { style: 'tree chosen', shape: 'line', label: 'Chosen parent' },
  link: { style: 'link', shape: 'line', label: 'Radio link' },
  crashed: { style: 'crashed', shape: 'cross', label: 'Crashed' },
  partitioned: { style: 'partitioned', shape: 'square', label: 'Cut off' },
  compromised: { style: 'compromised', shape: 'triangle', label: 'Compromised' },
  talker: { style: 'talker', shape: 'star', label: 'Talker' },
  interferer: { style: 'interferer', shape: 'star', label: 'Interferer' },
  memberCell: { style: 'member-cell', shape: 'square', label: 'Area with members' },
  nodeCell: { style: 'node-cell', shape: 'square', label: 'Area with other nodes' },
};

const messageLooks = {
  call: { style: 'call', shape: 'circle', label: 'Offer or request' },
  answer: { style: 'answer', shape: 'square', label: 'Answer' },
  sum: { style: 'sum', shape: 'circle', label: run.relays ? 'Relayed readings' : 'Partial sum' },
  dropped: { style: 'dropped', shape: 'cross', label: 'Lost or damaged' },
};

function lookOf(message) {
  if (!message.arrives) return messageLooks.dropped;
  return message.move === sum
    ? messageLooks.sum
    : message.move === choice || message.move === census
      ? messageLooks.answer
      : messageLooks.call;
}

const spanOf = (places) =>
  Math.max(...['x', 'y'].map((axis) => extent(places.map((place) => place[axis]))).map(([low, high]) => high - low));

/** Axes with the same scale both ways, around some places. */
function mapAxes(ground, places, width, mostHeight) {
  const [[west, east], [south, north]] = [
    extent(places.map((place) => place.x)),
    extent(places.map((place) => place.y)),
  ];
  const span = spanOf(places) || 1;
  const [unit, metres] = span >= 5000 ? ['km', 1000] : ['m', 1];
  const format = (value) => number(value / metres);
  const labels = ticks(south - span / 10, north + span / 10, 10).map((tick) => format(tick).length);
  const left = ground.ringsAround ? margin.right : 34 + letterWidth * Math.max(2, ...labels);
  const [air, across, chrome] = [44, width - left - margin.right, margin.top + margin.bottom];
  const perPixel =
    Math.max((east - west) / (across - air), (north - south) / (mostHeight - chrome - air)) || 1 / across;
  const up = Math.max(180, (north - south) / perPixel + air);
  const about = (middle, pixels) => [middle - (pixels * perPixel) / 2, middle + (pixels * perPixel) / 2];
  const frame = axes(
    width,
    Math.round(up + chrome),
    { label: `${ground.centre ? 'East' : 'x'} (${unit})`, range: about((west + east) / 2, across), format },
    { label: `${ground.centre ? 'North' : 'y'} (${unit})`, range: about((south + north) / 2, up), format },
    left,
  );
  // Nodes with no positions have no scale to show.
  if (ground.ringsAround) frame.picture.replaceChildren();
  return frame;
}

/** The runs of one letter in the coarse picture of a large network. */
function cellRuns(ground, rows, letter, { x, y }) {
  const [west, south] = ground.bounds;
  return rows
    .flatMap((row, j) =>
      [...row.matchAll(new RegExp(`${letter}+`, 'g'))].map(
        (run) =>
          `M${x(west + run.index * ground.cell)},${y(south + j * ground.cell)}` +
          `H${x(west + (run.index + run[0].length) * ground.cell)}` +
          `V${y(south + (j + 1) * ground.cell)}H${x(west + run.index * ground.cell)}z`,
      ),
    )
    .join('');
}

function nodeDetails(ground, node, nodes) {
  const metres = (value) => number(Math.round(value * 1000) / 1000);
  const facts = [
    ['Role', node === nodes[0] ? 'query node' : node.member ? 'member' : 'not a member'],
    ...node.marks.slice(0, 4).map((mark) => [mapLooks[mark.kind].label, mark.detail]),
    node.parent !== null && ['Parent', nodes[node.parent].id],
    !ground.ringsAround && ['Place', `${metres(node.x)}, ${metres(node.y)} m`],
    ['Neighbours', number(node.neighbours)],
    ['Sent', `${count(node.messages, 'message')}, ${number(Math.round(node.bytes / 100) / 10)} kB`],
    node.retries && ['Sent again', number(node.retries)],
    node.latency && ['Waits', `${number(Math.round(node.latency * 10) / 10)} ms for children`],
    ...radioFacts(node),
  ];
  return [
    html('h3', {}, node.id),
    html(
      'dl',
      {},
      facts.filter(Boolean).flatMap(([name, value]) => [html('dt', {}, name), html('dd', {}, value)]),
    ),
  ];
}

function mapCaption(ground, task, nodes) {
  return sentences(
    task.replay.move.length &&
      'The replay shows the recorded messages that form each tree and sum its first batch of frames. ' +
        (run.relays
          ? 'The number on a message counts the nodes whose readings it carries.'
          : 'The number on a sum counts its nodes.'),
    ground.ringsAround &&
      `The nodes have no positions, so this is not to scale: they are drawn in rings by their hops from ` +
        `${ground.ringsAround}, with any that it cannot reach outermost.`,
    ground.centre && `Distances are from ${ground.centre}.`,
    task.cells &&
      `${number(nodes.length)} of ${number(ground.nodes)} nodes are drawn, members first; ` +
        `the whole network is shown as shaded areas.`,
    task.linksCut && `Only the first ${count(task.links.length / 2, 'link')} are drawn.`,
    ground.marksCut && `Only the first ${number(task.marks.node.length)} faults and compromises are marked.`,
    task.offersCut && 'Later offers were too many to record.',
    task.replayCut && 'The recording was full before the task ended.',
  );
}

function taskMap(ground, task) {
  const nodes = records(task.nodes).map((node) => ({ ...node, marks: [] }));
  const marks = records(task.marks).filter((mark) => mark.node !== null);
  for (const mark of marks) nodes[mark.node].marks.push(mark);
  const sounds = records({ x: ground.soundX, y: ground.soundY });
  const messages = records(task.replay);
  const members = nodes.filter((node) => node.member);
  const markKinds = [...new Set(marks.map((mark) => mark.kind))];

  const canvas = html('div', {
    class: 'canvas',
    role: 'application',
    'aria-label': `Map of ${task.name}. The arrow keys go from node to node.`,
  });
  const hint = html('p', {}, 'Point at a node, or focus the map and use the arrow keys.');
  const details = html('div', { class: 'details', 'aria-live': 'polite' }, hint);
  const zoom = html('input', { type: 'checkbox' });
  const [west, south, east, north] = ground.bounds;
  const everything = [{ x: west, y: south }, { x: east, y: north }, ...sounds];
  zoom.checked =
    members.length === task.members &&
    (members.length > 1 || ground.nodes > 300) &&
    spanOf(members) < spanOf(everything) / 5;
  const [treeLayer, airLayer, ring] = [svg('g'), svg('g'), path('ring', '')];
  const shading = mapShading(nodes, draw);
  let frame,
    radius,
    moment = [null];

  const at = (place) => [frame.x(place.x), frame.y(place.y)];
  const edge = (from, to) => `M${at(nodes[from])}L${at(nodes[to])}`;
  const inView = ([x, y]) => x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom;

  function drawMoment() {
    const [state, time] = moment;
    const parents = state
      ? [...state.parents]
      : nodes.flatMap((node, i) => (node.parent === null ? [] : [[i, { to: node.parent, firm: true }]]));
    const edges = (firm) =>
      parents
        .filter(([, parent]) => parent.firm === firm)
        .map(([child, parent]) => edge(child, parent.to))
        .join('');
    const joined = state ? parents.map(([child]) => nodes[child]) : members;
    treeLayer.replaceChildren(
      path(mapLooks.chosen.style, edges(false)),
      path(mapLooks.tree.style, edges(true)),
      symbols(mapLooks.member, joined.map(at), radius),
    );

    const flying = (state?.flying ?? []).map((message) => {
      const [[x0, y0], [x1, y1]] = [at(nodes[message.from]), at(nodes[message.to])];
      const way = 0.25 + 0.65 * ((time - message.start) / (message.end - message.start) || 0);
      return { message, start: [x0, y0], point: [x0 + way * (x1 - x0), y0 + way * (y1 - y0)] };
    });
    const sums = flying.filter(({ message }) => lookOf(message) === messageLooks.sum);
    const numbered = sums.length <= 60;
    airLayer.replaceChildren(
      path('wake', flying.map(({ start, point }) => `M${start}L${point}`).join('')),
      ...Object.values(messageLooks).map((look) =>
        symbols(
          look,
          flying.filter(({ message }) => lookOf(message) === look).map(({ point }) => point),
          look === messageLooks.sum && numbered ? 9 : Math.min(radius, 3),
        ),
      ),
      ...(numbered ? sums : []).map(({ message, point: [x, y] }) =>
        svg('text', { class: 'tally', x, y: y + 3.5 }, `${message.number}`),
      ),
    );
  }

  function draw() {
    const shown = !zoom.checked ? everything : members.length > 1 ? members : nodes.slice(0, 12);
    const width = canvas.clientWidth;
    frame = mapAxes(ground, shown, width, clamp(width * 1.1, 300, 480));
    const coarse = task.cells && !zoom.checked;
    const crowd = coarse ? ground.nodes : nodes.map(at).filter(inView).length;
    radius = clamp(Math.sqrt(((frame.right - frame.left) * (frame.bottom - frame.top)) / crowd) / 8, 0.8, 5.5);

    const box = { x: frame.left, y: frame.top, width: frame.right - frame.left, height: frame.bottom - frame.top };
    const links = task.links.map((from, i) => (i % 2 ? '' : edge(from, task.links[i + 1]))).join('');
    const named = crowd <= 30 && width > 480 ? nodes : nodes.slice(0, 1);
    const inside = svg(
      'svg',
      { ...box, viewBox: Object.values(box).join(' '), style: `--stroke:${clamp(radius / 2.2, 0.6, 2.2)}px` },
      coarse
        ? [
            path('node-cell', cellRuns(ground, task.cells, 'n', frame)),
            path('member-cell', cellRuns(ground, task.cells, 'm', frame)),
            ...shading.discs(at, radius),
          ]
        : [path('link', links), ...shading.discs(at, radius), symbols(mapLooks.other, nodes.map(at), radius * 0.8)],
      treeLayer,
      symbols(mapLooks.interferer, sounds.slice(1).map(at), 6),
      symbols(mapLooks.talker, sounds.slice(0, 1).map(at), 6),
      symbols(mapLooks.query, [at(nodes[0])], Math.max(5, radius + 1)),
      markKinds.map((kind) =>
        symbols(
          mapLooks[kind],
          marks.filter((mark) => mark.kind === kind).map((mark) => at(nodes[mark.node])),
          radius + 4.5,
        ),
      ),
      named.map((node) => {
        const [x, y] = at(node);
        const flipped = x + 10 + letterWidth * node.id.length > frame.right;
        return svg(
          'text',
          { class: 'id', x: x + (flipped ? -8 : 8), y: y - 9, 'text-anchor': flipped ? 'end' : 'start' },
          node.id,
        );
      }),
      airLayer,
      ring,
    );
    canvas.replaceChildren(furnish(frame.picture, {}, [inside]));
    drawMoment();
  }

  onWidth(canvas, draw);
  zoom.addEventListener('change', draw);
  inspect(
    canvas,
    nodes,
    (node, x, y) => Math.hypot(frame.x(node.x) - x, frame.y(node.y) - y),
    (index) => {
      details.replaceChildren(...(index === null ? [hint] : nodeDetails(ground, nodes[index], nodes)));
      ring.setAttribute('d', index === null ? '' : shapes.circle(...at(nodes[index]), radius + 6));
    },
  );

  const ending =
    task.members === 0
      ? 'No tree was formed.'
      : `${task.trees > 1 ? `The last of ${number(task.trees)} trees` : 'The finished tree'}, ` +
        `for ${count(task.members, 'member')}.`;
  const controls = replayControls(messages, ending, (...now) => {
    moment = now;
    if (frame) drawMoment();
  });
  const { query, member, other, tree, link, talker, interferer, memberCell, nodeCell } = mapLooks;
  const key = legend([
    query,
    member,
    other,
    tree,
    link,
    ...markKinds.map((kind) => mapLooks[kind]),
    sounds[0] && talker,
    sounds[1] && interferer,
    task.cells && memberCell,
    task.cells && nodeCell,
  ]);
  const onAir = new Set(messages.map(lookOf));
  const replayKey = legend([
    onAir.size && mapLooks.chosen,
    ...Object.values(messageLooks).filter((look) => onAir.has(look)),
  ]);
  return html(
    'figure',
    { class: 'map' },
    html('div', {}, canvas, controls),
    html('div', { class: 'side' },
      shading.controls, key, replayKey, html('label', {}, zoom, ' Zoom to the members'), details),
    html('figcaption', {}, mapCaption(ground, task, nodes)),
  );
}
