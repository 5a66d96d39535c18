export function download(name: string, contents: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof contents === "string" ? new Blob([contents], { type }) : contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A file name's stem, from a term. */
export function stemOf(term: string | undefined): string {
  return /^[\p{L}\p{N}_]{1,40}/u.exec(term ?? "")?.[0] ?? "spec";
}
