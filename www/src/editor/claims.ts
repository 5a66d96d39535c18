// Each claim's answer, beside its line.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Claim, ClaimStatus } from "wellspring";

const CLAIM_SIGNS: Record<ClaimStatus, string> = { proved: "✓", refuted: "✗", unknown: "?" };

export const answer = StateEffect.define<Claim[]>();

class Badge extends WidgetType {
  constructor(private readonly status: ClaimStatus) {
    super();
  }

  override eq(other: Badge): boolean {
    return other.status === this.status;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), {
      className: `badge ${this.status}`,
      textContent: `${CLAIM_SIGNS[this.status]} ${this.status}`,
    });
  }
}

export const claimBadges = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { effects, docChanged }) {
    const claims = effects.findLast((effect) => effect.is(answer))?.value as Claim[] | undefined;
    // Any edit can change any answer.
    if (!claims) return docChanged ? Decoration.none : current;
    return Decoration.set(
      claims.map(({ span, status }) => Decoration.widget({ widget: new Badge(status), side: 1 }).range(span.end)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
