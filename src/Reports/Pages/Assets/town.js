// The figures of a task with groups: its values, its coverage over time and the map of its groups.

const townLooks = {
  group: { style: 'group colour-0', shape: 'square', label: 'Group' },
  missed: { style: 'group missed-frames', shape: 'square', label: 'Missed frames' },
  partial: { style: 'group lacked-members', shape: 'square', label: 'Only lacked members' },
  member: { style: 'group-member', shape: 'circle', label: 'Member' },
  query: { style: 'group-query', shape: 'diamond', label: 'Query node' },
  standby: { style: 'standby', shape: 'triangle', label: 'Standby that took over' },
  unplaced: { style: 'unplaced', shape: 'cross', label: 'In no group' },
};

function townValues(town) {
  const rows = records(town.rows).map((row, at) => ({ ...row, at }));
  const empty = rows.filter((row) => row.value === null);
  const partial = rows.filter((row) => row.value !== null && row.readings < town.placed);
  const missing = { style: 'no-result', shape: 'square', label: 'No result' };
  const fewer = { style: 'fewer', shape: 'circle', label: 'Lacks some placed nodes' };
  return plot({
    title: 'Values',
    x: indexAxis('Time', rows.length, (at) => rows[at]?.time ?? ''),
    y: { label: town.aggregate, range: padded(extent(town.rows.value), 0.12) },
    points: rows,
    looks: [partial.length && fewer, empty.length && missing].filter(Boolean),
    draw: (frame, radius) => [
      gaps(missing, frame, empty, 1),
      trace('series', frame, rows, (row) => row.value),
      symbols(
        fewer,
        partial.map((row) => [frame.x(row.at), frame.y(row.value)]),
        radius,
      ),
    ],
    describe: (row) =>
      `${row.time}: ${row.value === null ? 'no result' : `${number(row.value)} from ${count(row.readings, 'reading')}`}.`,
    caption: sentences(
      `Results for ${number(town.rowsWithValue)} of ${count(town.rowCount, 'row')}.`,
      'A value holds only the readings that arrived, and nothing is estimated for the others.',
      town.rowStride > 1 && `One row in ${number(town.rowStride)} is drawn.`,
    ),
  });
}

function townCoverage(town) {
  const bins = records(town.coverage).map((bin, at) => ({ ...bin, at }));
  const [all, width] = [run.ground.nodes, town.binWidth];
  const percent = (nodes) => (100 * nodes) / all;

  // A node can be in a sum with no reading to add, and a row with too few readings is withheld.
  const thin = bins.some((bin) => bin.readings < bin.nodes);
  const [lowest] = extent(bins.map((bin) => percent(thin ? bin.readings : bin.nodes)));
  const room = 100 - lowest || 10;
  const frameName = (bin) =>
    width === 1
      ? `Frame ${number(bin.at)}`
      : `Frames ${number(bin.at * width)} to ${number(Math.min(town.frameCount, (bin.at + 1) * width) - 1)}`;
  const looks = [
    { style: 'series', shape: 'line', label: 'Nodes in the sums' },
    { style: 'readings', shape: 'line', label: 'Fewest readings in a row' },
  ];
  return plot({
    title: 'Coverage over time',
    x: indexAxis(town.coverage.time ? 'Time' : 'Frame', bins.length, (at) => bins[at]?.time ?? number(at * width)),
    y: { label: 'Share of all nodes (%)', range: [Math.max(0, 100 - 1.25 * room), 100 + 0.05 * room] },
    points: bins,
    looks: thin ? looks : [],
    draw: (frame) => [
      thin && trace('readings', frame, bins, (bin) => percent(bin.readings)),
      trace('series', frame, bins, (bin) => percent(bin.nodes)),
    ],
    describe: (bin) =>
      `${frameName(bin)}${bin.time ? `, from ${bin.time}` : ''}: ${number(bin.nodes)} of ${count(all, 'node')}` +
      `${thin ? `, at least ${count(bin.readings, 'reading')} in a row` : ''}.`,
    caption: sentences(
      'A node counts if it is in a sum that its query node could use.',
      width > 1 && `Each point stands for ${number(width)} frames, and shows the lowest.`,
    ),
  });
}

function groupDetails(item) {
  const facts = item.outline
    ? [
        item.area && ['Area', item.area],
        ['Members', number(item.members)],
        ['Query node', item.query],
        item.standby && ['Standby', `${item.standby} took over`],
        item.coverage && ['Coverage', item.coverage],
        item.missed && ['Missed', count(item.missed, 'frame')],
        item.partial && ['Lacked members', count(item.partial, 'frame')],
      ]
    : [['Group', 'none']];
  return [
    html('h3', {}, item.name),
    html(
      'dl',
      {},
      facts.filter(Boolean).flatMap(([name, value]) => [html('dt', {}, name), html('dd', {}, value)]),
    ),
  ];
}

function townMap(ground, town) {
  const [west, south, east, north] = ground.bounds;
  const places = (steps) =>
    steps.flatMap((x, i) => (i % 2 ? [] : [{ x: west + x * town.step, y: south + steps[i + 1] * town.step }]));
  const middle = (corners, axis) => corners.reduce((total, corner) => total + corner[axis], 0) / corners.length;
  const groups = records(town.groups).map((group) => {
    const [outline, leaders, dots] = [group.outline, group.leaders, group.dots].map(places);
    return { ...group, outline, leaders, dots, x: middle(outline, 'x'), y: middle(outline, 'y') };
  });
  const unplaced = records(town.unplaced).map((node) => ({ name: node.name, ...places(node.place)[0] }));
  const items = [...groups, ...unplaced];
  const missed = groups.filter((group) => group.missed);
  const partial = groups.filter((group) => !group.missed && group.partial);
  const sound = groups.filter((group) => !group.missed && !group.partial);
  const standbys = groups.flatMap((group) => group.leaders.slice(1));
  const dots = groups.flatMap((group) => group.dots);

  const canvas = html('div', {
    class: 'canvas',
    role: 'application',
    'aria-label': `Map of the groups of ${town.name}. The arrow keys go from group to group, worst first.`,
  });
  const hint = html('p', {}, 'Point at a group, or focus the map and use the arrow keys, which start at the worst.');
  const details = html('div', { class: 'details', 'aria-live': 'polite' }, hint);
  const ring = path('ring', '');
  let frame, reach;
  const at = (place) => [frame.x(place.x), frame.y(place.y)];
  const outlines = (some) => some.map((group) => `M${group.outline.map(at).join('L')}h0z`).join('');

  /** Names the groups, worst first, and skips any whose name would cover an earlier one. */
  function names(some, above) {
    const taken = [];
    return some.flatMap((group) => {
      const half = (letterWidth * group.name.length) / 2;
      const x = clamp(frame.x(group.x), frame.left + half, frame.right - half);
      const y = Math.max(frame.top + 4, frame.y(extent(group.outline.map((corner) => corner.y))[1]) - above);
      if (taken.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 14)) return [];
      taken.push({ x, y, half });
      return [svg('text', { class: 'id', x, y, 'text-anchor': 'middle' }, group.name)];
    });
  }

  onWidth(canvas, (width) => {
    const corners = [{ x: west, y: south }, { x: east, y: north }];
    frame = mapAxes(ground, corners, width, clamp(width * 1.1, 300, groups.length > 200 ? 720 : 520));
    const area = (frame.x(east) - frame.x(west) + 20) * (frame.y(south) - frame.y(north) + 20);
    reach = Math.sqrt(area / town.groupCount) / 2;

    // An outline is widened by about the gap between nodes, so that a group along one street has some width.
    const pad = clamp(0.6 * Math.sqrt(area / ground.nodes), 1, 13);
    const troubled = [...missed, ...partial];
    const layer = svg(
      'g',
      { style: `--pad:${pad}px` },
      [...new Set(sound.map((group) => group.colour))].map((colour) =>
        path(`group colour-${colour}`, outlines(sound.filter((group) => group.colour === colour))),
      ),
      path(townLooks.partial.style, outlines(partial)),
      path(townLooks.missed.style, outlines(missed)),
      symbols(townLooks.member, dots.map(at), clamp(pad / 5, 0.7, 2.2)),
      symbols(
        townLooks.query,
        groups.map((group) => at(group.leaders[0])),
        clamp(reach / 8, 0.4, 4),
      ),
      // Where groups are specks, a ring draws the eye to the worst.
      reach < 12 && path('alarm', troubled.slice(0, 50).map((group) => shapes.circle(...at(group), reach + 5)).join('')),
      symbols(townLooks.standby, standbys.map(at), clamp(reach / 6, 2, 5)),
      symbols(townLooks.unplaced, unplaced.map(at), unplaced.length > 200 ? 2 : 4),
      names(groups.length <= 20 && width > 480 ? groups : troubled.slice(0, 5), reach < 12 ? 13 : pad / 2 + 3),
      ring,
    );
    canvas.replaceChildren(furnish(frame.picture, {}, [layer]));
  });
  inspect(
    canvas,
    items,
    (item, x, y) => Math.hypot(frame.x(item.x) - x, frame.y(item.y) - y),
    (index) => {
      const item = items[index];
      details.replaceChildren(...(item ? groupDetails(item) : [hint]));
      ring.setAttribute('d', !item ? '' : item.outline && reach >= 12 ? outlines([item]) : shapes.circle(...at(item), 9));
    },
  );

  const key = legend([
    sound.length && townLooks.group,
    missed.length && townLooks.missed,
    partial.length && townLooks.partial,
    dots.length && townLooks.member,
    townLooks.query,
    standbys.length && townLooks.standby,
    unplaced.length && townLooks.unplaced,
  ]);
  const caption = sentences(
    'Each shape is drawn around a group’s members. The pale colours only tell neighbours apart.',
    missed.length && 'A missed frame is one that gave no right sum.',
    ground.ringsAround && 'The nodes have no positions, so this is not to scale.',
    ground.centre && `Distances are from ${ground.centre}.`,
    groups.length < town.groupCount &&
      `Only the worst ${number(groups.length)} of ${number(town.groupCount)} groups are drawn.`,
    unplaced.length < town.unplacedCount &&
      `Only ${number(unplaced.length)} of the ${number(town.unplacedCount)} nodes in no group are marked.`,
  );
  return html(
    'figure',
    { class: 'map town' },
    canvas,
    html('div', { class: 'side' }, key, details),
    html('figcaption', {}, caption),
  );
}

run.towns.forEach((town, i) => {
  const plots = html('div', { class: 'plots' }, town.rowCount && townValues(town), townCoverage(town));
  document.getElementById(`town-plots-${i}`).append(plots);
  document.getElementById(`town-map-${i}`).append(townMap(run.ground, town));
});
