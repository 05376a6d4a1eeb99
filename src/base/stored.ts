/** What a model file can hold: JSON values, and typed arrays, which are kept as bytes. */
export type Stored =
  | null
  | boolean
  | number
  | string
  | Uint8Array
  | Int32Array
  | Float32Array
  | Float64Array
  | readonly Stored[]
  | { readonly [key: string]: Stored | undefined };
