// Copying X, and pasting a number. Where the browser keeps its clipboard from the page, a dialog takes its place.

/** @param {Typist} typist @param {(text: string) => void} tell */
function connectClipboard(typist, tell) {
  const [dialog, field] = [element("transfer"), element("transfer-text")];
  const paste = (text) => typist.queue(() => typist.paste(text));

  /** @param {string} request @param {string} text to copy, or "" to ask for a number. */
  function ask(request, text) {
    write("transfer-label", request);
    Object.assign(field, { value: text, readOnly: Boolean(text) });
    dialog.showModal();
    field.select();
  }

  async function copy() {
    const text = (typist.entry ?? typist.lines.x).replace(/\.?e-?$|\.$/, "");
    if (Number.isNaN(Number(text))) return tell("Nothing was copied. End the number with ENTER first.");
    try {
      await navigator.clipboard.writeText(text);
      tell(`Copied ${text}`);
    } catch {
      ask("Copy this number:", text);
    }
  }

  element("copy").onclick = () => typist.queue(copy);
  element("paste").onclick = async () => {
    try {
      paste(await navigator.clipboard.readText());
    } catch {
      ask("Paste a number here:", "");
    }
  };
  dialog.onsubmit = () => void (field.readOnly || paste(field.value));

  addEventListener("copy", (event) => {
    if (dialog.open || String(getSelection())) return;
    event.preventDefault();
    typist.queue(copy);
  });
  addEventListener("paste", (event) => {
    if (dialog.open) return;
    event.preventDefault();
    paste(event.clipboardData.getData("text"));
  });
}
