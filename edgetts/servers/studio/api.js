// Calls to the server.

import { waitingFor } from "./messages.js";
import { recall, remember } from "./storage.js";

const ABSENT = "the server did not answer: check that it is running";
const CUT_OFF = "the connection broke before the end: check that the server is running, and try again";

let token = recall("sessionStorage", "token") ?? "";

export function setToken(value) {
  token = value.trim().replace(/[^!-~]/g, "?"); // a header can hold nothing else
  remember("sessionStorage", "token", token);
}

// The browser's own words for a failure, such as "Failed to fetch", name no cause.
function fromServer(promise, failure, signal) {
  return waitingFor(promise).catch((error) => {
    throw signal?.aborted ? error : new Error(failure);
  });
}

async function call(route, body, signal) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const options = { headers, signal };
  if (body) {
    headers["Content-Type"] = "application/json";
    Object.assign(options, { method: "POST", body: JSON.stringify(body) });
  }
  const response = await fromServer(fetch(route, options), ABSENT, signal);
  if (response.ok) return response;
  const failure = `the server answered with status ${response.status}: see its log`;
  const { error } = await fromServer(response.json(), failure, signal);
  throw Object.assign(new Error(error?.message ?? failure), { code: error?.code });
}

export async function fetchCatalogue() {
  return fromServer((await call("api/voices")).json(), CUT_OFF);
}

// Yields the lines of a speech, with `samples` in those of audio. Throws unless it is whole.
export async function* speechLines(fields, signal) {
  const response = await call("api/speech", { ...fields, format: "jsonl" }, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const piece = await fromServer(reader.read(), CUT_OFF, signal);
    if (piece.done) throw new Error(CUT_OFF);
    const written = (unfinished + piece.value).split("\n");
    unfinished = written.pop();
    for (const line of written.map((text) => JSON.parse(text))) {
      if (line.kind === "error") throw new Error(line.message);
      if (line.kind === "end") return;
      if (line.kind === "audio") line.samples = decoded(line.data);
      yield line;
    }
  }
}

function decoded(base64) {
  return new Int16Array(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)).buffer);
}
