// Lets one key press the button or follow the link that names it in `aria-keyshortcuts`.
const SETTING = 'pealdis-decision-keys';
/** If the page is still there after this, the request has failed and the keys work again. */
const PAUSE_MS = 3000;

const useKeys = document.querySelector<HTMLInputElement>('#use-keys');
let lastPress: number | undefined;

function areKeysOn(): boolean {
  return localStorage.getItem(SETTING) !== 'off';
}

function showSetting(): void {
  if (useKeys) useKeys.checked = areKeysOn();
  document.body.classList.toggle('without-keys', !areKeysOn());
}

useKeys?.addEventListener('change', () => {
  localStorage.setItem(SETTING, useKeys.checked ? 'on' : 'off');
  showSetting();
});

document.addEventListener('keydown', (event) => {
  // A key that is held down must not decide the cases that follow, unseen.
  if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || !areKeysOn()) return;
  if (event.target instanceof Element && event.target.matches('textarea, select, input:not([type=checkbox])')) return;
  const control = [...document.querySelectorAll<HTMLElement>('[aria-keyshortcuts]')].find(
    (each) => each.getAttribute('aria-keyshortcuts') === event.key.toUpperCase(),
  );
  if (!control || (lastPress !== undefined && event.timeStamp - lastPress < PAUSE_MS)) return;
  event.preventDefault();
  lastPress = event.timeStamp;
  control.click();
});

showSetting();
