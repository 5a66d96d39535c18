// The one sentence that a newcomer needs, with texts to try.

import type { JSX } from "preact";
import { FIRST_EXAMPLE } from "../content/examples";
import { TRIES } from "../content/tries";
import { openedAs } from "../state/document";
import { isEmbedded, isLecture } from "../state/mode";
import { notifyFailure } from "../state/notices";
import { openExample } from "../state/session";

/** It stays while the visitor types, so that the editor does not jump, and goes once they open something else. */
export function Welcome(): JSX.Element | null {
  const isNewcomer = [FIRST_EXAMPLE, ...TRIES].some((example) => example === openedAs.value);
  if (!isNewcomer || isEmbedded || isLecture.value) return null;
  return (
    <p class="welcome">
      <code>0 : s</code> is the stream <code>s</code> with 0 in front. Type your own equations, paste Haskell, or try{" "}
      {TRIES.map((example) => (
        <button key={example.name} type="button" onClick={() => openExample(example).catch(notifyFailure)}>
          <code>{example.spec.trim()}</code>
        </button>
      ))}
    </p>
  );
}
