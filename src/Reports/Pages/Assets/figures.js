// The run report's figures, each put in its slot of the page.

/** In the order of FrameStatus. */
const grades = [
  { style: 'decoded', shape: 'circle' },
  { style: 'undecodable', shape: 'cross' },
  { style: 'miscorrected', shape: 'triangle' },
  { style: 'overflowed', shape: 'square' },
  { style: 'lost', shape: 'square' },
  { style: 'withheld', shape: 'square' },
].map((grade, i) => ({ ...grade, label: run.gradeNames[i], word: run.gradeNames[i].toLowerCase() }));

/** The grades of frames that brought no word to plot. */
const wordless = grades.slice(-2);

const truthLook = { style: 'truth', shape: 'line', label: 'Truth' };
const fromZero = (values) => [0, extent(values)[1] * 1.15 || 1];
const indexAxis = (label, length, format) => ({
  label,
  range: [-0.5 - length / 100, length * 1.01 - 0.5],
  whole: true,
  format,
});

/** A plot over a task's frames, which come in bins if they are many. */
function framePlot(task, extreme, { describe, ...rest }) {
  const width = task.binWidth;
  const name = (bin) =>
    width === 1
      ? `Frame ${number(bin.at)}`
      : `Frames ${number(bin.at)} to ${number(Math.min(task.frameCount, bin.at + width) - 1)}`;
  return plot({
    title: task.name,
    x: indexAxis('Frame', task.frameCount),
    points: task.points,
    describe: (bin) => `${name(bin)}: ${bin.mostWrong === null ? (bin.lost ? 'lost' : 'withheld') : describe(bin)}.`,
    caption: width > 1 && `Each mark stands for ${number(width)} frames, and shows ${extreme}.`,
    ...rest,
  });
}

function wrongSymbols(task) {
  const seen = grades.filter((grade) => task.points.some((bin) => bin[grade.style]));

  // With no code there is no t: no line is drawn, and a single wrong symbol makes a frame wrong.
  const [coded, t] = [run.t !== null, run.t ?? 0];

  // A decoded frame never has more than t wrong symbols. Where a bin's worst frame has more, the mark for its decoded
  // frames goes at the bin's least count.
  const height = (bin, grade) => (grade.style === 'decoded' && bin.mostWrong > t ? bin.leastWrong : bin.mostWrong);
  return framePlot(task, 'their range', {
    y: {
      label: 'Wrong symbols',
      range: fromZero([t, ...run.tasks.flatMap((other) => other.bins.mostWrong)]),
      whole: true,
    },
    looks: seen,
    draw: ({ x, y, left, right, top, bottom }, radius) => [
      ...wordless.map((grade) =>
        gaps(
          grade,
          { x, top, bottom },
          task.points.filter((bin) => bin[grade.style]),
          task.binWidth,
        ),
      ),
      coded && svg('rect', { class: 'correctable', x: left, y: y(t), width: right - left, height: y(0) - y(t) }),
      coded && path('threshold', `M${left},${y(t)}H${right}`),
      path(
        'spread',
        task.points
          .filter((bin) => bin.mostWrong > bin.leastWrong)
          .map(
            (bin) =>
              `M${x(bin.at - task.binWidth / 2)},${y(bin.leastWrong)}V${y(bin.mostWrong)}` +
              `H${x(bin.at + task.binWidth / 2)}V${y(bin.leastWrong)}z`,
          )
          .join(''),
      ),
      ...seen
        .filter((grade) => !wordless.includes(grade))
        .map((grade) =>
          symbols(
            grade,
            task.points.filter((bin) => bin[grade.style]).map((bin) => [x(bin.at), y(height(bin, grade))]),
            radius,
          ),
        ),
      coded && svg('text', { class: 'id', x: right, y: y(t) - 7, 'text-anchor': 'end' }, `t = ${t}`),
    ],
    describe: (bin) =>
      `${bin.leastWrong < bin.mostWrong ? `${bin.leastWrong} to ` : ''}${count(bin.mostWrong, 'wrong symbol')}, ` +
      grades
        .filter((grade) => bin[grade.style])
        .map((grade) => (task.binWidth === 1 ? grade.word : `${number(bin[grade.style])} ${grade.word}`))
        .join(', '),
  });
}

const presence = (task) =>
  framePlot(task, 'the fewest', {
    y: { label: 'Nodes in the sum', range: fromZero([task.members]), whole: true },
    draw: (frame) => [trace('series', frame, task.points, (bin) => bin.leastNodes)],
    describe: (bin) => `${number(bin.leastNodes)} of ${count(task.members, 'member')}`,
  });

const latency = (task) =>
  framePlot(task, 'the slowest', {
    title: `${task.name}: latency`,
    y: { label: 'Latency (ms)', range: fromZero(task.bins.mostLatency) },
    draw: ({ x, y }, radius) => [
      symbols(
        mapLooks.member,
        task.points.filter((bin) => bin.mostLatency !== null).map((bin) => [x(bin.at), y(bin.mostLatency)]),
        radius,
      ),
    ],
    describe: (bin) => `${number(bin.mostLatency)} ms`,
  });

function traffic(task) {
  const senders = records(task.nodes)
    .filter((node) => node.bytes)
    .sort((a, b) => b.bytes - a.bytes)
    .map((node, i) => ({ ...node, at: i + 1 }));
  const kinds = [
    { style: 'member-bar', shape: 'square', label: 'Member', member: 1 },
    { style: 'other-bar', shape: 'square', label: 'Other node', member: 0 },
  ];
  return plot({
    title: `${task.name}: traffic`,
    x: { label: 'Nodes, busiest first', range: [0.4, senders.length + 0.6], whole: true },
    y: { label: 'Sent (kB)', range: fromZero(senders.map((node) => node.bytes / 1000)) },
    points: senders,
    looks: kinds.filter((kind) => senders.some((node) => node.member === kind.member)),
    draw: ({ x, y }) =>
      kinds.map((kind) =>
        path(
          kind.style,
          senders
            .filter((node) => node.member === kind.member)
            .map(
              (node) =>
                `M${x(node.at - 0.4)},${y(0)}V${y(node.bytes / 1000)}` +
                `H${x(node.at + (senders.length > 100 ? 0.6 : 0.4))}V${y(0)}z`,
            )
            .join(''),
        ),
      ),
    describe: (node) => `${node.id}: ${count(node.bytes, 'byte')} in ${count(node.messages, 'message')}.`,
    caption: task.cells && 'Only the nodes on the map are counted here.',
  });
}

function rowsAgainstTruth(task) {
  const rows = records(task.rows).map((row, at) => ({ ...row, at }));
  const valued = grades.filter((_, grade) => rows.some((row) => row.grade === grade && row.value !== null));
  const missing = { style: 'no-result', shape: 'square', label: 'No result' };
  const empty = rows.filter((row) => row.value === null);
  const agreement =
    task.largestError === 0
      ? 'Every one equals the truth.'
      : `The largest difference from the truth is ${task.largestError.toPrecision(3)}.`;
  return plot({
    title: task.name,
    x: indexAxis(run.random ? 'Symbol' : 'Time', rows.length, (at) => rows[at]?.time ?? ''),
    y: {
      label: run.random ? 'Sum modulo p' : task.aggregate,
      range: padded(extent([...task.rows.value, ...task.rows.truth]), 0.12),
    },
    points: rows,
    looks: [truthLook, ...valued, empty.length && missing],
    draw: (frame, radius) => [
      gaps(missing, frame, empty, 1),
      trace('truth', frame, rows, (row) => row.truth),
      ...valued.map((look) =>
        symbols(
          look,
          rows
            .filter((row) => grades[row.grade] === look && row.value !== null)
            .map((row) => [frame.x(row.at), frame.y(row.value)]),
          radius,
        ),
      ),
    ],
    describe: (row) =>
      `${row.time}: ` +
      (row.value === null
        ? `no result (${grades[row.grade].word})`
        : `${number(row.value)} from ${count(row.readings, 'reading')}`) +
      `${row.truth === null ? '' : `; truth ${number(row.truth)}`}.`,
    caption: sentences(
      `Results for ${number(task.rowsWithValue)} of ` +
        `${run.random ? `the first ${count(task.rowCount, 'symbol')}` : count(task.rowCount, 'row')}.`,
      task.rowsWithValue && agreement,
      task.rowStride > 1 && `One row in ${number(task.rowStride)} is drawn.`,
    ),
  });
}

function wavesAgainstTruth(task) {
  const samples = records(task.waves).map((sample) => ({ ...sample, at: sample.time }));
  return plot({
    title: task.name,
    x: { label: 'Time (ms)', range: padded(extent(task.waves.time), 0.005) },
    y: { label: 'Amplitude / RMS', range: padded(extent([...task.waves.value, ...task.waves.truth])) },
    points: samples,
    looks: [
      { style: 'clean', shape: 'line', label: 'Clean talker' },
      { style: 'wave', shape: 'line', label: run.sumName },
    ],
    draw: (frame) => [
      trace('clean', frame, samples, (sample) => sample.truth),
      trace('wave', frame, samples, (sample) => sample.value),
    ],
    describe: (sample) =>
      `${number(sample.time)} ms: ${run.sumName.toLowerCase()} ${number(sample.value)}, ` +
      `talker ${number(sample.truth)}.`,
  });
}

/** One map at a time, with a choice of task if there are several. */
function maps() {
  const holder = html('div', {}, taskMap(run.ground, run.tasks[0]));
  const choices = run.tasks.map((task, i) => {
    const radio = html('input', { type: 'radio', name: 'task', autocomplete: 'off' });
    radio.checked = i === 0;
    radio.addEventListener('change', () => holder.replaceChildren(taskMap(run.ground, task)));
    return html('label', {}, radio, task.name);
  });
  return [
    choices.length > 1 &&
      html('div', { class: 'choices', role: 'radiogroup', 'aria-label': 'Task on the map' }, 'Task', choices),
    holder,
  ];
}

function fill(id, ...figures) {
  document.getElementById(id)?.append(
    html(
      'div',
      { class: 'plots' },
      run.tasks.flatMap((task) => figures.map((figure) => figure(task))),
    ),
  );
}

for (const task of run.tasks) task.points = records(task.bins).map((bin, i) => ({ ...bin, at: i * task.binWidth }));
furnish(document.getElementById('map'), {}, maps());
fill('wrong', wrongSymbols);
fill('present', presence);
fill('truth', (task) => (task.waves ? wavesAgainstTruth(task) : rowsAgainstTruth(task)));
fill('traffic', traffic, latency);
