// The recorded messages of a task, and the slider that goes through them.

/** In the order of ReplayStep in ReplayTrace.cs. */
const [offer, choice, rollCall, census, request, sum] = [0, 1, 2, 3, 4, 5];

/** What is on the air at a time, and the tree that the messages so far imply. */
function stateAt(messages, time) {
  const state = { parents: new Map(), flying: [], epoch: -1, searches: 0, move: offer, frame: 0, delivered: new Map() };
  for (const message of messages) {
    if (message.start > time) break;
    if (message.move === offer && message.number > state.epoch) {
      Object.assign(state, {
        parents: new Map(),
        delivered: new Map(),
        epoch: message.number,
        searches: state.searches + 1,
        move: offer,
      });
    }
    if (message.move === request) state.frame = message.number;
    state.move = Math.max(state.move, message.move);
    if (time < message.end || time === message.start) state.flying.push(message);
    if (time < message.end || !message.arrives) continue;

    if (message.move === choice) state.parents.set(message.from, { to: message.to, firm: false });
    else if (message.move === census && message.number === 0 && state.parents.get(message.from)?.to === message.to)
      state.parents.delete(message.from);
    else if (message.move === census && message.number > 0)
      state.parents.set(message.from, { to: message.to, firm: true });
    else if (message.move === sum && message.to === 0) state.delivered.set(message.from, message.number);
  }
  return state;
}

function narrate(state, time) {
  const arrived = [...state.delivered.values()].reduce((a, b) => a + b, 0);
  const doing =
    state.move <= choice
      ? `Search ${state.searches}: offers spread, and each node chooses a parent.`
      : state.move <= census
        ? `Search ${state.searches}: parents count their children, and the tree is fixed.`
        : state.move === request
          ? `The request for the batch from frame ${number(state.frame)} goes down the tree.`
          : `${run.relays ? 'The readings climb' : 'The sum climbs'}. ` +
            `The query node has the words of ${count(arrived, 'other node')}.`;
  return `${number(Math.round(time * 10) / 10)} ms. ${doing}`;
}

/**
 * The slider steps from one moment at which something happens to the next, so that waiting takes no room on it.
 * Its last position is the result, for which show gets no state.
 */
function replayControls(messages, ending, show) {
  messages.sort((a, b) => a.start - b.start);
  const moments = [...new Set(messages.flatMap((message) => [message.start, message.end]))].sort((a, b) => a - b);
  const last = moments.length;
  const slider = html('input', {
    type: 'range',
    min: 0,
    max: last,
    value: last,
    'aria-label': 'Replay of the recorded messages',
  });
  const button = html('button', { type: 'button' }, 'Replay');
  const story = html('p', { class: 'story' });
  let playing = 0;

  function seek(position) {
    const step = Math.floor(position);
    const time = moments[step] + (position - step) * ((moments[step + 1] ?? moments[step]) - moments[step]);
    const state = step < last ? stateAt(messages, time) : null;
    slider.value = step;
    story.textContent = state ? narrate(state, time) : ending;
    slider.setAttribute('aria-valuetext', story.textContent);
    show(state, time);
  }

  function stop() {
    cancelAnimationFrame(playing);
    playing = 0;
    button.textContent = slider.valueAsNumber === last ? 'Replay' : 'Play';
  }

  function play() {
    const [from, began] = [slider.valueAsNumber % last, performance.now()];
    const stepsPerMs = Math.max(2, last / 30) / 1000;
    const smooth = !matchMedia('(prefers-reduced-motion)').matches;
    button.textContent = 'Pause';
    (function advance() {
      const position = Math.min(last, from + (performance.now() - began) * stepsPerMs);
      seek(smooth ? position : Math.floor(position));
      if (position < last && slider.isConnected) playing = requestAnimationFrame(advance);
      else stop();
    })();
  }

  slider.addEventListener('input', () => {
    stop();
    seek(slider.valueAsNumber);
  });
  button.addEventListener('click', () => (playing ? stop() : play()));
  slider.hidden = button.hidden = last === 0;
  seek(last);
  return html('div', { class: 'replay' }, button, slider, story);
}
