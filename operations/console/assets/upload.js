/* global document, XMLHttpRequest */
const form = document.querySelector('#upload');
const outcome = document.querySelector('#outcome');
const progress = document.querySelector('#progress');
const words = JSON.parse(form.dataset.words);
const chosenType = () => form.elements.type.selectedOptions[0].dataset;

/** Children that are strings go in as text, so nothing from a file becomes markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function table(headers, rows) {
  const line = (tag, cells) => element('tr', '', ...cells.map((cell) => element(tag, '', cell)));
  const body = element('tbody', '', ...rows.map((cells) => line('td', cells)));
  return element('div', 'card scroll', element('table', '', element('thead', '', line('th', headers)), body));
}

function showProgress({ phase, share }) {
  const bar = progress.querySelector('progress');
  if (share) bar.value = share;
  else bar.removeAttribute('value');
  progress.querySelector('span').textContent = words[phase];
}

function showResult(result, labels) {
  const sentence = words[result.dryRun ? 'tried' : 'imported'].replace(/\{(\w+)\}/g, (_, name) => result[name]);
  const rows = result.sample.map(({ subject, time, data }) => ({
    subject,
    time: time.slice(0, 16).replace('T', ' '),
    ...data,
  }));
  const fields = Object.keys(labels).filter((field) => rows.some((row) => field in row));
  const text = (value = '') => (typeof value === 'object' ? JSON.stringify(value) : String(value));
  const notice = element('p', 'notice good', sentence, result.assumedDayFirst ? ` ${words.dayFirst}` : '');
  if (result.id) notice.append(' ', Object.assign(element('a', '', words.see), { href: `/imports/${result.id}` }));
  outcome.replaceChildren(
    notice,
    element('h2', '', words.sample),
    table(
      fields.map((field) => labels[field]),
      rows.map((row) => fields.map((field) => text(row[field]))),
    ),
  );
}

function showProblem({ errors, detail }) {
  const problems = errors.length ? errors : [{ field: '', message: detail }];
  const rows = problems.map(({ field, message }) => [field.replace(/^row/, words.row), message]);
  outcome.replaceChildren(element('p', 'notice bad', words.refused), table([words.where, words.what], rows));
}

function setBusy(isBusy) {
  progress.hidden = !isBusy;
  for (const button of form.querySelectorAll('button')) button.disabled = isBusy;
}

function lastLine({ responseText, responseURL, status }) {
  // A redirect to the sign-in page is a 200 too.
  if (status !== 200 || new URL(responseURL).pathname !== '/import') return {};
  return JSON.parse(responseText.split('\n').at(-2) ?? '{}');
}

function showColumns() {
  form.elements.type.closest('.field').querySelector('small').textContent = chosenType().hint;
}
form.elements.type.addEventListener('change', showColumns);
showColumns();

form.addEventListener('submit', (event) => {
  event.preventDefault();
  const { file, ...options } = Object.fromEntries(new FormData(form, event.submitter));
  if (file.size > Number(form.dataset.bytes))
    return outcome.replaceChildren(element('p', 'notice bad', words.tooLarge));
  options.fileName = file.name;
  const labels = JSON.parse(chosenType().labels);
  // Only this kind of request tells how much of its body has gone.
  const request = new XMLHttpRequest();
  request.open('POST', `/import?${new URLSearchParams(Object.entries(options).filter(([, value]) => value.trim()))}`);
  request.setRequestHeader('accept', 'application/x-ndjson');
  request.setRequestHeader('content-type', 'application/octet-stream');
  request.setRequestHeader('x-csrf-token', form.dataset.csrf);
  request.upload.onprogress = ({ loaded, total }) => showProgress({ phase: 'sending', share: loaded / total });
  request.onprogress = () => showProgress(lastLine(request).progress ?? { phase: 'storing' });
  request.onloadend = () => {
    setBusy(false);
    const { result, problem } = lastLine(request);
    if (result) showResult(result, labels);
    else if (problem) showProblem(problem);
    else outcome.replaceChildren(element('p', 'notice bad', words.failed));
  };
  outcome.replaceChildren();
  showProgress({ phase: 'sending' });
  setBusy(true);
  request.send(file);
});
