const HEADER_BYTES = 8;
const CUSTOM_SECTION = 0;

/**
 * The module without its custom sections, which are mostly the names of its functions. Cargo's `strip` would do this
 * before wasm-bindgen runs, and take away a section that wasm-bindgen needs.
 */
export function withoutNames(module: Buffer): Buffer {
  const kept = [module.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES; start < module.length; ) {
    let [size, offset, shift] = [0, start + 1, 0];
    do {
      size |= (module.readUInt8(offset) & 0x7f) << shift;
      shift += 7;
    } while (module.readUInt8(offset++) & 0x80);
    if (module[start] !== CUSTOM_SECTION) kept.push(module.subarray(start, offset + size));
    start = offset + size;
  }
  return Buffer.concat(kept);
}
