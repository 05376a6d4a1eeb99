// Adds the real-valued features of a model's groups to its matrices.
import { withDomainCopies } from "../../features/augment.js";
import { denseBlock, type Scaling, scalingOf, type TokenVectors } from "../../features/dense.js";
import type { Layout } from "../../features/encoder.js";
import type { PlannedGroup } from "../../features/groups.js";
import { PRETRAINED_GROUPS } from "../../features/pretrained/groups.js";
import type { DenseBlock, FeatureMatrix } from "../../learn/matrix.js";
import type { Document } from "../../text/document.js";

const vectorsOf = ({ group, resource }: PlannedGroup): TokenVectors | undefined =>
  PRETRAINED_GROUPS[group]?.vectors?.(resource);

/** The training documents' values, if there are any, and the groups with the scaling that they were given. */
export function trainingValues(
  planned: readonly PlannedGroup[],
  documents: readonly Document[],
): { readonly groups: readonly PlannedGroup[]; readonly dense?: DenseBlock } {
  const parts = planned.map((group) => {
    const source = vectorsOf(group);
    if (source === undefined) return undefined;
    const vectors = source.of(documents);
    return { vectors, offsets: group.offsets.flat(), scaling: scalingOf(vectors, source) };
  });
  const real = parts.filter((part) => part !== undefined);
  if (real.length === 0) return { groups: planned };
  const groups = planned.map((group, index) => ({ ...group, scaling: parts[index]?.scaling }));
  return { groups, dense: denseBlock(real, documents) };
}

/** For tagging. It throws at once if the model's vectors or its encoder are missing or have changed. */
export function valueAdder({
  groups,
  adapted,
}: Layout): (matrix: FeatureMatrix, documents: readonly Document[]) => FeatureMatrix {
  const sources = groups.flatMap((group) => {
    const source = vectorsOf(group);
    return source === undefined ? [] : { source, offsets: group.offsets.flat(), scaling: group.scaling as Scaling };
  });
  if (sources.length === 0) return (matrix) => matrix;
  return (matrix, documents) => {
    const dense = denseBlock(
      sources.map(({ source, ...part }) => ({ ...part, vectors: source.of(documents) })),
      documents,
    );
    return { ...matrix, dense: adapted ? withDomainCopies(dense, matrix.sequenceStarts, () => true) : dense };
  };
}
