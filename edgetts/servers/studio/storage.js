// Keeps values across a reload. Where the browser forbids that, the page works without.

export function remember(store, name, value) {
  try {
    window[store].setItem(`edgetts ${name}`, JSON.stringify(value));
  } catch {}
}

export function recall(store, name) {
  try {
    return JSON.parse(window[store].getItem(`edgetts ${name}`));
  } catch {
    return null;
  }
}
