// The face, and the caption beside it.

// viseme: [half the mouth's width, its opening, its smile]
const MOUTHS = {
  sil: [17, 0, 9], PP: [14, 0, 1], FF: [16, 4, 0], TH: [16, 9, 2], DD: [17, 11, 3],
  kk: [17, 14, 3], CH: [12, 12, 0], SS: [19, 6, 3], nn: [16, 9, 3], RR: [12, 11, 1],
  aa: [17, 32, 3], E: [20, 20, 4], I: [21, 12, 5], O: [12, 28, 0], U: [8, 16, 0],
};
const MOUTH_X = 60;
const MOUTH_Y = 78;
const EASING = 0.45;

const mouth = document.getElementById("mouth");
const caption = document.getElementById("caption");
let characters = [];
let shape = MOUTHS.sil;
let target = shape;
let frame = 0;

export function showText(text) {
  characters = Array.from(text); // spans count code points, as JavaScript's strings do not
  caption.textContent = text;
  caption.scrollTop = 0;
  showViseme("sil");
}

export function showEvent(event) {
  if (event.kind === "word") showWord(event);
  else showViseme(event.value);
}

function showWord({ start, end }) {
  const part = (from, to) => characters.slice(from, to).join("");
  const mark = document.createElement("mark");
  mark.textContent = part(start, end);
  caption.replaceChildren(part(0, start), mark, part(end));
  const line = parseFloat(getComputedStyle(caption).lineHeight);
  caption.scrollTop = line * (Math.floor(mark.offsetTop / line) - 1);
}

function showViseme(name) {
  target = MOUTHS[name] ?? MOUTHS.DD;
  cancelAnimationFrame(frame);
  moveMouth();
}

function moveMouth() {
  shape = shape.map((value, index) => value + EASING * (target[index] - value));
  const [half, opening, smile] = shape;
  const [left, right] = [MOUTH_X - half, MOUTH_X + half];
  const upper = MOUTH_Y + smile - 0.45 * opening;
  const lower = MOUTH_Y + smile + 0.75 * opening;
  const inset = Math.max(8 - opening / 2, 1);
  mouth.setAttribute(
    "d",
    `M${left} ${MOUTH_Y}C${left + inset} ${upper} ${right - inset} ${upper} ${right} ${MOUTH_Y}` +
      `C${right - inset} ${lower} ${left + inset} ${lower} ${left} ${MOUTH_Y}Z`,
  );
  if (shape.some((value, index) => Math.abs(target[index] - value) > 0.1)) {
    frame = requestAnimationFrame(moveMouth);
  }
}
