/** Which version of the hot loops trains models. */
export function kernelName(): "wasm" | "plain" {
  return "plain";
}
