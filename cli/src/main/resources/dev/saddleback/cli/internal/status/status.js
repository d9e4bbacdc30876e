// Follows /events. Whatever comes from the server goes into the page as text.
'use strict';

const MOST_POINTS = 4096;
const MOST_NEWS = 50;

const byId = id => document.getElementById(id);
const facts = new Map();
let points = [];
let ended = false;
let followed = '';
let drawing = false;

function element(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

function number(value, digits) {
  if (value === null || value === undefined) return '–';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

const megabytes = bytes => bytes < 10 * 2 ** 20 ? (bytes / 2 ** 20).toFixed(1) : Math.round(bytes / 2 ** 20);
const share = (part, whole) => `${megabytes(part)} of ${megabytes(whole)} MB`;

function state(text, mood = '') {
  byId('state').textContent = text;
  byId('state').className = mood;
}

function rows(id, items, cells) {
  byId(id).replaceChildren(...items.map(item => {
    const row = document.createElement('tr');
    row.className = item.answers === false ? 'bad' : '';
    row.append(...cells(item).map(cell => element('td', cell)));
    return row;
  }));
  byId(id).closest('section').hidden = items.length === 0;
}

function tell(text) {
  const list = byId('news');
  list.prepend(element('li', text));
  list.children[MOST_NEWS]?.remove();
  list.closest('section').hidden = false;
}

function plot(id, colour, scale, marks) {
  const axis = {stroke: '#5b6876', grid: {stroke: '#edf0f2'}, ticks: {show: false}};
  const size = () => ({width: byId(id).clientWidth, height: 250});
  const made = new uPlot({
    ...size(),
    cursor: {show: false},
    scales: {x: {time: false}, y: scale},
    series: [{}, {stroke: colour, width: 2}],
    axes: [
      {...axis, size: 28, label: 'iteration', labelFont: '13px system-ui', values: (_, at) => at.map(x => Number.isInteger(x) ? x : '')},
      {...axis, size: 76, ...marks}],
  }, [[], []], byId(id));
  addEventListener('resize', () => made.setSize(size()));
  return made;
}

const residuals = plot('residual', '#0072b2',
  {range: (_, low, high) => [Math.floor(low ?? 0), Math.floor(high ?? 0) + 1]},
  {incrs: [1, 2, 5, 10, 50], values: (_, powers) => powers.map(power => `1e${power}`)});
const objectives = plot('objective', '#d55e00', {}, {values: (_, at) => at.map(value => number(value, 7))});

function draw() {
  drawing = false;
  const steps = points.map(point => point.step);
  residuals.setData([steps, points.map(point => point.residual > 0 ? Math.log10(point.residual) : null)]);
  objectives.setData([steps, points.map(point => point.objective)]);
  byId('residual').dataset.points = points.length;
  byId('facts').replaceChildren(...[...facts].map(([name, value]) => {
    const card = document.createElement('div');
    card.append(element('dt', name), element('dd', value));
    return card;
  }));
}

function redraw() {
  if (!drawing) setTimeout(draw, 50);
  drawing = true;
}

/** A new start counts from 1 again, and goes on where the last one ended. */
function iterated({iteration, residual, objective}) {
  const last = points.at(-1);
  const step = last ? last.step + (iteration > last.iteration ? iteration - last.iteration : 1) : iteration;
  points.push({step, iteration, residual, objective});
  if (points.length > MOST_POINTS) points = points.filter((_, k) => k % 2 === 0);
  facts.set('Iteration', iteration).set('Residual', number(residual, 2)).set('Objective', number(objective, 8));
}

/** A node has no job of its own, so its page plots the one that has run there longest, or else the last that ended. */
function followJob(jobs) {
  const job = jobs.find(each => each.state !== 'queued' && each.iteration > 0);
  const running = jobs.filter(each => each.state === 'running').length;
  state(running ? `Working on ${running} ${running === 1 ? 'job' : 'jobs'}` : 'Idle');
  if (!job) return;
  const name = `of job ${job.id} from ${job.coordinator}`;
  if (name !== followed) points = [];
  followed = name;
  document.querySelectorAll('.shown').forEach(label => { label.textContent = name; });
  if (job.iteration !== points.at(-1)?.iteration) iterated(job);
}

const count = (node, wanted) => node.address === 'local' ? '' : node.jobs.filter(job => job.state === wanted).length;
const source = new EventSource('events');
const handlers = {
  nodes({nodes}) {
    rows('nodes', nodes, node => node.answers
      ? [node.address, node.version, node.workers, share(node.heap_used, node.heap),
        share(node.heap_reserved, node.heap_budget), count(node, 'running'), count(node, 'queued')]
      : [node.address, 'no answer', '', '', '', '', '']);
    if (document.body.dataset.of === 'node' && nodes.length > 0) {
      rows('jobs', nodes[0].jobs, job => [job.id, job.coordinator, job.state, `${megabytes(job.heap_reserved)} MB`,
        job.iteration, number(job.residual, 2), number(job.objective, 8)]);
      followJob(nodes[0].jobs);
    }
  },
  queued: event => state(`Waiting for room, at place ${event.position} on ${event.site}`),
  waiting: event => state(`Waiting for nodes: ${event.nodes} of ${event.wanted} are up`),
  started(event) {
    state(event.resumed ? 'Running, from a checkpoint' : 'Running');
    facts.set('Method', event.method).set('Scenarios', event.scenarios.toLocaleString('en')).set('Workers', event.workers);
  },
  iteration(event) {
    if (byId('state').textContent.startsWith('Waiting')) state('Running');
    iterated(event);
    if (typeof event.bound === 'number') facts.set('Bound', number(event.bound, 8));
    if (typeof event.gap === 'number') facts.set('Gap', `${number(100 * event.gap, 2)}%`);
    facts.set('Time', `${number(event.seconds, 3)} s`);
  },
  worker_failed: event => tell(`Lost ${event.worker}: ${event.reason}`),
  reassigned: event => tell(`${event.node} takes over ${event.shards} shards.`),
  node_joined: event => tell(`${event.node} has joined, with ${event.workers} workers.`),
  checkpointed: event => facts.set('Saved at iteration', event.iteration),
  finished(event) {
    const words = event.status.replace('_', ' ');
    state(words[0].toUpperCase() + words.slice(1), event.status === 'solved' ? 'good' : 'bad');
    byId('message').textContent = event.message;
    facts.set('Time', `${number(event.seconds, 3)} s`);
    ended = true;
  },
};
for (const [type, handle] of Object.entries(handlers)) {
  source.addEventListener(type, message => {
    if (type !== 'finished' && type !== 'nodes') ended = false;
    handle(JSON.parse(message.data));
    redraw();
  });
}
source.onopen = () => {
  byId('link').textContent = '';
  if (byId('state').textContent === 'Connecting') state('Preparing');
};
source.onerror = () => {
  const refused = source.readyState === EventSource.CLOSED;
  if (ended) source.close();
  byId('link').textContent = ended ? 'The process has ended.'
    : refused ? 'Too many are watching. Reload the page later.' : 'The process does not answer. Trying again.';
};
