// Every request but a take's audio is answered with the booth's whole state.
async function ask(method, route, fields, body) {
  let response;
  try {
    response = await fetch(address(route, fields), { method, body });
  } catch {
    throw new Error("the booth is not running: start edgetts-tools record again");
  }
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error.message);
  return answer;
}

export const address = (route, fields) => `api/${route}?${new URLSearchParams(fields)}`;
export const getState = () => ask("GET", "state", {});
export const post = (route, corpus, text, body) => ask("POST", route, { corpus, text }, body);
