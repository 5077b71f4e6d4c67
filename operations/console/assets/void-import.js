/* global document, location */
const section = document.querySelector('#voiding');
const form = section.querySelector('form');
const progress = section.querySelector('#progress');
const words = JSON.parse(section.dataset.words);
const [start, stop] = form.querySelectorAll('button');
const say = (text) => (progress.querySelector('span').textContent = text);

async function voidSome(body) {
  // A redirect to the sign-in page is a failure too.
  const init = { method: 'POST', body, headers: { accept: 'application/json' }, redirect: 'error' };
  const response = await fetch(form.action, init);
  // The plain form says what is wrong with the reason.
  if (response.status === 400) return form.submit();
  if (!response.ok) throw new Error(`The service answered ${response.status}.`);
  const step = await response.json();
  progress.querySelector('progress').value = step.voided;
  say(words.progress.replace(/\{(\w+)\}/g, (_, name) => step[name].toLocaleString(section.dataset.locale)));
  if (step.isFinished || stop.disabled) return location.assign(form.action.replace(/\/void$/, ''));
  return voidSome(body);
}

stop.addEventListener('click', () => (stop.disabled = true));

form.addEventListener('submit', (event) => {
  event.preventDefault();
  start.disabled = true;
  stop.hidden = false;
  progress.hidden = false;
  voidSome(new URLSearchParams(new FormData(form))).catch(() => {
    stop.hidden = true;
    progress.className = 'notice bad';
    say(words.failed);
  });
});
