// Puts a button in each place that has a text to copy. Without JavaScript the places stay empty.

const MESSAGE_MILLISECONDS = 2500;

/** Browsers offer the clipboard only over HTTPS and on localhost. Elsewhere the older command still works. */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event) => {
      event.clipboardData.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return isCopied;
  }
}

for (const place of document.querySelectorAll('[data-copy]')) {
  const { copy, label, done, failed } = place.dataset;
  const button = Object.assign(document.createElement('button'), { type: 'button', textContent: label });
  const status = document.createElement('small');
  status.setAttribute('role', 'status');
  place.append(button, status);

  let timer;
  button.addEventListener('click', async () => {
    status.textContent = (await copyText(copy)) ? done : failed;
    clearTimeout(timer);
    timer = setTimeout(() => status.replaceChildren(), MESSAGE_MILLISECONDS);
  });
}
