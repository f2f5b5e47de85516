// Writes the studio's settings as a command line, a persona or SSML.

// How far one <voice-transformation> goes. Nested ones add up.
const MOST_TENSION = 0.7;
const MOST_BREATHINESS = 4;
// SSML reads a line end as a space, but not the separator that Unicode has for lines.
const LINE_BREAK = "&#x2028;\n";
const DOCUMENT = /^(.*?<speak(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)(.*)(<\/speak\s*>.*)$/s;

// With fewer digits, the speech would differ from the one that was heard.
const percent = (share) => `${Number((100 * share).toFixed(8))}%`;
// A sign gives the same meaning in every dialect of SSML.
const change = (factor) => {
  return factor === undefined ? factor : `${factor > 1 ? "+" : ""}${percent(factor - 1)}`;
};
// Control characters are illegal in XML, and a terminal would act on them.
const printable = (text) => String(text).replace(/[^\P{Cc}\n]/gu, " ");

function shellWord(value) {
  const text = printable(value);
  return /^[\w.,:+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function flags(options) {
  return Object.entries(options).map(([name, value]) => {
    const flag = `--${name.replace("_", "-")}`;
    const gap = typeof value === "string" && value.startsWith("-") ? "=" : " ";
    return value === true ? flag : `${flag}${gap}${shellWord(value)}`;
  });
}

export function command({ text, ...options }) {
  const fence = text.startsWith("-") ? ["--"] : [];
  return ["edgetts say", ...flags(options), ...fence, shellWord(text)].join(" ");
}

export function persona({ text, ssml, ...settings }, name) {
  const use = flags({ ...(ssml && { ssml }), persona: name }).join(" ");
  return [
    `# Speak it with: edgetts say ${use}`,
    `# Or ask a server for the voice ${name}`,
    `[${name}]`,
    ...Object.entries(settings).map(([key, value]) => `${key} = ${JSON.stringify(value)}`),
    "",
  ].join("\n");
}

// Returns "" if no document would say the same.
export function ssml({ text, ssml: isMarkup, ...settings }) {
  if (!isMarkup) {
    // Plain text drops HTML's tags and decodes its entities, where SSML would read them out.
    if (/<\/?[a-z!][^<>]*>|&#?\w+;/i.test(text)) return "";
    return `<speak>${withSettings(escaped(text).replaceAll("\n", LINE_BREAK), settings)}</speak>`;
  }
  // These elements go back to the caller's settings, and not to those of an element around them.
  if (/<(prosody|voice)\s/.test(text) && Object.keys(settings).length > 1) return "";
  const [, opening, content, closing] = DOCUMENT.exec(text) ?? [, "<speak>", text, "</speak>"];
  return opening + withSettings(content, settings) + closing;
}

function withSettings(content, { voice, speaker, style, ...controls }) {
  const { rate, pitch, pitch_range: range, volume } = controls;
  const elements = [
    ["voice", { name: voice, speaker }],
    ["express-as", { style }],
    ["prosody", {
      rate: change(rate),
      pitch: pitch && `${pitch > 0 ? "+" : ""}${pitch}st`,
      range: change(range),
      volume: change(volume),
    }],
    ...transformations(controls).map((shift) => ['voice-transformation type="Custom"', shift]),
  ];
  return elements.reduceRight((inner, element) => wrap(inner, ...element), content);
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
