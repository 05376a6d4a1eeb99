/** Each language's folder in languages/, with the model that chooses among its matches. */
export const LANGUAGES: Readonly<Record<string, { readonly model?: string }>> = {
  en: { model: "models/default.model" },
  de: {},
  es: {},
  fr: {},
  it: {},
  pt: {},
};
