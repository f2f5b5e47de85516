// Calls to the server.

const WAV_LENGTH_OFFSETS = [4, 40];

let token = "";

export function setToken(value) {
  token = value.trim().replace(/[^!-~]/g, "?"); // a header can hold nothing else
}

async function call(route, body, signal) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const options = { headers, signal };
  if (body) {
    headers["Content-Type"] = "application/json";
    Object.assign(options, { method: "POST", body: JSON.stringify(body) });
  }
  const response = await fetch(route, options).catch((error) => {
    throw signal?.aborted ? error : new Error("the server did not answer: check that it is running");
  });
  if (!response.ok) {
    const { error } = await response.json();
    throw Object.assign(new Error(error.message), { code: error.code });
  }
  return response;
}

export async function fetchCatalogue() {
  return (await call("api/voices")).json();
}

// A streamed file lacks its lengths. Filling them in here spares the server from holding it all.
export async function fetchWav(fields) {
  const file = await (await call("api/speech", fields)).arrayBuffer();
  for (const offset of WAV_LENGTH_OFFSETS) {
    new DataView(file).setUint32(offset, file.byteLength - offset - 4, true);
  }
  return new Blob([file], { type: "audio/wav" });
}

export async function* speechLines(fields, signal) {
  const response = await call("api/speech", { ...fields, format: "jsonl" }, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (unfinished + piece.value).split("\n");
    unfinished = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}
