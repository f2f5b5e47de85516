// What the page has to tell: a failure, the server's warnings, and that it is waiting.

const PATIENCE_MS = 500;

const byId = (id) => document.getElementById(id);
let overdue = 0;

export function showProblem(message) {
  byId("problem").textContent = `Sorry, ${message}.`;
}

export function showWarning(message) {
  const sentence = `${message[0].toUpperCase()}${message.slice(1)}.`;
  const shown = byId("warnings").textContent;
  if (!shown.includes(sentence)) byId("warnings").textContent = `${shown}\n${sentence}`.trim();
}

export function clearMessages() {
  byId("problem").textContent = byId("warnings").textContent = "";
}

export async function waitingFor(promise) {
  let isOverdue = false;
  const timer = setTimeout(() => {
    isOverdue = true;
    countOverdue(1);
  }, PATIENCE_MS);
  try {
    return await promise;
  } finally {
    clearTimeout(timer);
    if (isOverdue) countOverdue(-1);
  }
}

function countOverdue(change) {
  overdue += change;
  byId("waiting").textContent = overdue ? "Waiting for the server…" : "";
}
