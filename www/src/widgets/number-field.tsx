import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

interface Props {
  label: string;
  value: number;
  min: number;
  max: number;
  isWhole?: boolean;
  /** For numbers that are written in more ways than as decimals. */
  notation?: { read: (text: string) => number; show: (value: number) => string };
  onChange: (value: number) => void;
}

/** Keeps what is typed while it is half a number, and passes on only numbers that are in range. */
export function NumberField({ label, value, min, max, isWhole, notation, onChange }: Props): JSX.Element {
  const typed = useSignal<string>();
  const read = (text: string): number | undefined => {
    const number = (notation?.read ?? Number)(
      text
        .replace("−", "-")
        .replace(/[\s°_]/g, "")
        .replaceAll(",", isWhole ? "" : "."),
    );
    const fits = text.trim() !== "" && number >= min && number <= max && (!isWhole || Number.isInteger(number));
    return fits ? number : undefined;
  };
  const isWrong = typed.value !== undefined && read(typed.value) === undefined;
  return (
    <span class={isWhole ? "number whole" : "number"}>
      <input
        aria-label={label}
        aria-invalid={isWrong}
        inputMode={min < 0 ? "text" : "decimal"}
        value={typed.value ?? notation?.show(value) ?? (isWhole ? value.toLocaleString("en") : value)}
        onInput={({ currentTarget }) => {
          typed.value = currentTarget.value;
          const number = read(currentTarget.value);
          if (number !== undefined) onChange(number);
        }}
        onBlur={() => {
          typed.value = undefined;
        }}
      />
      {isWrong && (
        <span class="field-error" role="status">
          From {min} to {max.toLocaleString("en")}
        </span>
      )}
    </span>
  );
}
