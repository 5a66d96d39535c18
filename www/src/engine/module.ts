/** Compiles the wasm while it arrives. The benchmarks send this function to the page. */
export async function loadModule(url: string): Promise<WebAssembly.Module> {
  const { body } = await fetch(url);
  // Browsers demand this media type, and not every host knows it.
  const typed = new Response(body, { headers: { "content-type": "application/wasm" } });
  try {
    return await WebAssembly.compileStreaming(typed);
  } catch (cause) {
    throw new Error("the download is damaged, or this browser is too old for it", { cause });
  }
}
