import type { ComponentChildren, JSX } from "preact";

/** A region that may scroll, which the keyboard must be able to reach. */
export function Scroller(props: { label: string; class: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it.
    <section class={props.class} aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}
