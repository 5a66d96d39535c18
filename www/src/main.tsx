import { render } from "preact";
import { BROWSERS, isSupported } from "./content/browsers";
import { messageOf } from "./engine/engine";
import { keepOffline } from "./offline";
import { App } from "./shell/app";
import { closeDialog } from "./state/dialog";
import { notify, notifyFailure } from "./state/notices";
import { openFile, opensFirstExample, startSession } from "./state/session";
import { keepTitle } from "./state/title";

const root = document.getElementById("app") ?? document.body;

addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  closeDialog();
  openFile(file).catch(notifyFailure);
});

// The build has put the first example there, which must not pass for a link's equations or a draft.
if (!opensFirstExample()) {
  root.replaceChildren(
    Object.assign(document.createElement("p"), { className: "loading", textContent: "Loading Wellspring…" }),
  );
}

try {
  await startSession();
  root.replaceChildren();
  render(<App />, root);
  keepTitle();
  if (!isSupported()) notify(`This browser is too old, and may compute wrong answers. Use ${BROWSERS}.`);
  // Some browsers and all sandboxed frames refuse, and then the page simply needs the network.
  keepOffline().catch(() => undefined);
} catch (error) {
  root.textContent = `Wellspring could not start. Reload the page, or use ${BROWSERS}. (${messageOf(error)})`;
}
