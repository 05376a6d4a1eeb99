export interface TerminalStyle {
  readonly width: number;
  readonly color: boolean;
}

/** A terminal gets its own width and, unless NO_COLOR is set, bold. A pipe gets 80 plain columns. */
export function terminalStyle(
  stream: { readonly isTTY?: boolean; readonly columns?: number },
  env: NodeJS.ProcessEnv = process.env,
): TerminalStyle {
  const terminal = stream.isTTY === true;
  const wanted = env.FORCE_COLOR ? !["0", "false"].includes(env.FORCE_COLOR) : terminal && env.TERM !== "dumb";
  return { width: (terminal && stream.columns) || 80, color: wanted && !env.NO_COLOR };
}
