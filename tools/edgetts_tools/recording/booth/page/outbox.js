// Holds each take in the browser's storage until the booth has it on disk.
import { post } from "./api.js";

const waiting = [];
let sending = Promise.resolve();
const database = new Promise((resolve, reject) => {
  const request = indexedDB.open("booth");
  request.onupgradeneeded = () => request.result.createObjectStore("takes", { keyPath: "time" });
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

// Where storage is refused or full, takes still wait in memory.
async function stored(action) {
  try {
    const transaction = (await database).transaction("takes", "readwrite");
    const request = action(transaction.objectStore("takes"));
    await new Promise((resolve) => { transaction.oncomplete = transaction.onabort = resolve; });
    return request.result;
  } catch {
    return undefined;
  }
}

export const count = () => waiting.length;

export async function restore(corpus) {
  const takes = await stored((store) => store.getAll()) ?? [];
  waiting.push(...takes.filter((take) => take.corpus === corpus));
}

export async function add(corpus, text, wav) {
  const take = { time: Date.now(), corpus, text, wav };
  waiting.push(take);
  await stored((store) => store.put(take));
}

// Returns the booth's state after the last take, if any was sent. Calls take turns.
export function send() {
  return sending = sending.then(sendAll, sendAll);
}

// A take that fails stays, and holds up no other.
async function sendAll() {
  let state, failure;
  for (const take of [...waiting]) {
    try {
      state = await post("take", take.corpus, take.text, take.wav);
      waiting.splice(waiting.indexOf(take), 1);
      await stored((store) => store.delete(take.time));
    } catch (error) {
      failure = error;
    }
  }
  if (failure) throw failure;
  return state;
}
