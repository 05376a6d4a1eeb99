import { Encoder, type Layout, type Vocabulary } from "../../features/encoder.js";
import { FeatureStore } from "../../features/store.js";
import { FEATURE_GROUPS } from "./groups.js";

/** How many new strings tagging may add to the store before it starts afresh, which bounds a long run's memory. */
const HEADROOM = 1_000_000;

let store = new FeatureStore(FEATURE_GROUPS);
let limit = HEADROOM;

/** Forgets all that was extracted, as when a plugin's feature is replaced. */
export function resetStore(): void {
  [store, limit] = [new FeatureStore(FEATURE_GROUPS), HEADROOM];
}

/** The store that all sequence taggers on this thread share. */
export function sharedStore(): FeatureStore {
  if (store.size > limit) resetStore();
  return store;
}

/** Gives a model's encoder, built again whenever the shared store has started afresh. */
export function modelEncoder(layout: Layout, vocabulary: Vocabulary): () => Encoder {
  let built: { readonly on: FeatureStore; readonly encoder: Encoder } | undefined;
  return () => {
    if (built?.on !== sharedStore()) {
      const before = store.size;
      built = { on: store, encoder: new Encoder(store, layout, vocabulary) };
      limit += store.size - before;
    }
    return built.encoder;
  };
}
