// The type of each module that the build writes to dist/packs/.
import type { CompiledLanguage } from "../core/engine.js";

declare const language: CompiledLanguage;
export default language;
