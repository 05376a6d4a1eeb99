// The build runs this, so that commands need not parse the catalogue's YAML.
import { writeWhole } from "../base/files.js";
import { catalogueNames, cataloguePath, catalogueSource, PARSED_CATALOGUE, type ParsedCatalogue } from "./catalogue.js";
import { readManifest } from "./manifest.js";

const parsed: ParsedCatalogue = {};
for (const name of catalogueNames()) {
  parsed[name] = { source: catalogueSource(name), manifest: readManifest(cataloguePath(`${name}.yaml`)) };
}
writeWhole(PARSED_CATALOGUE, JSON.stringify(parsed));
