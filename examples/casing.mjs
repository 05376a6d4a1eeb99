// A feature plugin. In a tweet that is all in lower case, or all in capitals, a word's case says little about
// whether it is a name. This feature gives each word's case together with that of its sentence.

function caseOf(word) {
  if (!/\p{L}/u.test(word)) return "none";
  if (!/\p{Lu}/u.test(word)) return "lower";
  return /\p{Ll}/u.test(word) ? "capitalised" : "upper";
}

function habitOf(cases) {
  const words = cases.filter((one) => one !== "none");
  const share = words.filter((one) => one !== "lower").length / words.length;
  if (share > 0.6) return "mostly capitals";
  return share > 0 ? "some capitals" : "no capitals";
}

export default ({ registerFeature }) => {
  registerFeature({
    name: "casing",
    window: 1,
    extract({ words }) {
      const cases = words.map(caseOf);
      const habit = habitOf(cases);
      return cases.map((one) => [one, `${one} among ${habit}`]);
    },
  });
};
