import { signal, useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Trace } from "wellspring";
import { Engine } from "../engine/engine";
import { useAnswer } from "../engine/follow";
import { term, typed } from "../picture/painting";
import { stemOf } from "../state/files";
import { Download } from "../widgets/copy";
import { Prose } from "../widgets/prose";
import { Diagram } from "./diagram";

const finder = new Engine(30_000);
const index = signal("6");
const STEPS_SHOWN = 24;

function Way({ digits, states, element }: Trace): JSX.Element {
  const skipped = Math.max(0, digits.length - STEPS_SHOWN);
  return (
    <p class="way" role="status">
      {skipped > 0 && <span class="aside">After {skipped} digits: </span>}
      <code>
        q{states[skipped]}
        {digits.slice(skipped).map((digit, step) => ` –${digit}→ q${states[skipped + step + 1]}`)}
      </code>
      , so the element is <code>{element}</code>.
    </p>
  );
}

export function AutomatonPanel(): JSX.Element {
  useEffect(() => () => finder.discard(), []);
  const answer = useAnswer(
    () => {
      // A search that finds nothing takes its whole time, and must not hold up the next.
      finder.cancel();
      return typed.value;
    },
    async (asked) => ({ asked, ...(await finder.call("automaton", asked)) }),
  );
  const found = useComputed(() => (answer.value?.value?.asked === typed.value ? answer.value?.value : undefined));
  const traced = useAnswer(
    () => found.value && index.value,
    (text) => finder.call("trace", text),
  ).value;
  const block = found.value?.section.blocks[0];
  if (!found.value || !block || !("automaton" in block)) {
    const waiting = typed.value ? "Looking for an automaton…" : "There is no stream yet.";
    return (
      <p class="aside" role="status">
        <Prose text={answer.value?.error || waiting} />
      </p>
    );
  }
  const { section, dot, walnut, walnutKey } = found.value;
  return (
    <>
      <div class="tools">
        <p class="aside">
          <code>{term.value}</code> has a proved automaton: {section.title}. Follow the digits of an index, and the last
          state has the element. {walnutKey && <Prose text={walnutKey} />}
        </p>
        <span class="exports">
          <Download label="DOT" text={dot} name={`${stemOf(term.value)}.dot`} />
          <Download label="Walnut" text={walnut} name={`${stemOf(term.value)}.txt`} />
        </span>
      </div>
      <Diagram {...block.automaton} way={traced?.value?.states} />
      <label class="trace">
        Index{" "}
        <input
          value={index.value}
          aria-invalid={Boolean(traced?.error)}
          onInput={({ currentTarget }) => {
            index.value = currentTarget.value;
          }}
        />
      </label>
      {traced?.value && <Way {...traced.value} />}
      {traced?.error && <p class="aside">{traced.error}</p>}
    </>
  );
}
