// The card that offers the settings to copy.

import * as recipes from "./recipes.js";

const byId = (id) => document.getElementById(id);

export class Keeping {
  #catalogue;
  #fields;
  #persona = {};

  // `fields` returns the request that would be spoken now.
  constructor(catalogue, fields) {
    this.#catalogue = catalogue;
    this.#fields = fields;
    byId("recipe-kind").onchange = () => this.show();
    byId("copy").onclick = () => this.#copy();
    byId("recipe").oncopy = () => (this.#persona.isCopied ||= this.#kind === "persona");
  }

  show() {
    const fields = this.#fields();
    const name = this.#personaName(fields);
    const [recipe, hint] = {
      command: () => [recipes.command(fields), "For a POSIX shell."],
      persona: () => [recipes.persona(fields, name), "Add it to ~/.config/edgetts/personas.toml."],
      ssml: () => [recipes.ssml(fields), "Speak it with --ssml."],
    }[this.#kind]();
    byId("recipe").value = recipe;
    byId("copy").disabled = !recipe;
    byId("recipe-hint").textContent = recipe
      ? [hint, ...this.#needs(fields)].join(" ")
      : "The tags in your text would change how this SSML sounds: copy the Command.";
  }

  get #kind() {
    return byId("recipe-kind").querySelector(":checked").value;
  }

  // The server tells no client its paths, so the user has to supply them.
  #needs({ voice }) {
    const { voices, lexicon } = this.#catalogue;
    const isInstalled = voices.find(({ name }) => name === voice).installed;
    return [
      isInstalled ? [] : `Install the server's ${voice}.voice first.`,
      lexicon ? "Give --lexicon the server's file too." : [],
    ].flat();
  }

  // A name that comes twice breaks the file of personas, and this page cannot see that file.
  #personaName({ text, ssml, ...settings }) {
    const key = JSON.stringify(settings);
    if (this.#persona.key !== key) {
      const suffix = Math.random().toString(36).slice(2, 7);
      this.#persona = { key, name: `${settings.voice.replace(/[^\w-]/g, "")}-${suffix}` };
    }
    return this.#persona.name;
  }

  async #copy() {
    if (this.#kind === "persona") {
      if (this.#persona.isCopied) this.#persona = {};
      this.show();
      this.#persona.isCopied = true;
    }
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(byId("recipe").value);
    } catch {
      // Over plain HTTP, only pages on localhost have that API.
      byId("recipe").select();
      isCopied = document.execCommand("copy");
    }
    const outcome = isCopied ? "Copied." : "It is selected: copy it by hand.";
    byId("recipe-hint").textContent = [outcome, ...this.#needs(this.#fields())].join(" ");
  }
}
