import english from "#languages/en";
import { type Engine, engineOf } from "../core/engine.js";

export function englishEngine(): Engine {
  return engineOf(english);
}
