// Writes the studio's settings as a command line, a persona or SSML.

// How far one <voice-transformation> goes. Nested ones add up.
const MOST_TENSION = 0.7;
const MOST_BREATHINESS = 4;

const rounded = (number) => Number(number.toFixed(3));
const percent = (share) => `${rounded(100 * share)}%`;
// Control characters are illegal in XML, and a terminal would act on them.
const printable = (text) => String(text).replace(/[^\P{Cc}\n]/gu, " ");

function shellWord(value) {
  const text = printable(value);
  return /^[\w.,:+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function command({ text, ...options }) {
  const flags = Object.entries(options).map(([name, value]) => {
    const gap = typeof value === "string" && value.startsWith("-") ? "=" : " ";
    return `--${name.replace("_", "-")}${gap}${shellWord(value)}`;
  });
  const fence = text.startsWith("-") ? ["--"] : [];
  return ["edgetts say", ...flags, ...fence, shellWord(text)].join(" ");
}

export function persona({ text, voice, ...settings }) {
  const rows = Object.entries(settings).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  return ["[my-voice]", ...rows].join("\n");
}

export function ssml({ text, voice, speaker, style, ...controls }) {
  const { rate, pitch, pitch_range: range, volume } = controls;
  const elements = [
    ["voice", { name: voice, speaker }],
    ["express-as", { style }],
    ["prosody", {
      rate: rate && percent(rate),
      pitch: pitch && `${pitch > 0 ? "+" : ""}${pitch}st`,
      range: range === undefined ? range : percent(range),
      volume: volume === undefined ? volume : percent(volume),
    }],
    ...transformations(controls).map((change) => ['voice-transformation type="Custom"', change]),
  ];
  const markup = elements.reduceRight((inner, element) => wrap(inner, ...element), escaped(text));
  return `<speak>${markup}</speak>`;
}

function transformations({ tension = 0, breathiness = 1, timbre }) {
  const firstTension = Math.max(-MOST_TENSION, Math.min(tension, MOST_TENSION));
  return [
    { ...shares(firstTension, Math.min(breathiness, MOST_BREATHINESS)), timbre },
    shares(tension - firstTension, Math.max(breathiness / MOST_BREATHINESS, 1)),
  ];
}

function shares(tension, breathiness) {
  const breath = (breathiness - 1) / (breathiness > 1 ? MOST_BREATHINESS - 1 : 1);
  return {
    glottal_tension: tension ? percent(tension / MOST_TENSION) : undefined,
    breathiness: breath ? percent(breath) : undefined,
  };
}

function wrap(inner, opening, attributes) {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(value).replaceAll('"', "&quot;")}"`);
  if (!written.length) return inner;
  return `<${opening}${written.join("")}>${inner}</${opening.split(" ")[0]}>`;
}

function escaped(text) {
  return printable(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
